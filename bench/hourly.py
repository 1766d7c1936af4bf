"""Hourly emissions in each model's format, beside just writing as many bytes, and beside SMOKE if it is on PATH."""
import random
import shutil
from pathlib import Path

from jobs import job, wells
from measure import PROGRAM, WORK, Command, Cost, cost_of, made, print_ratio

SMOKE = ("smkinven", "grdmat", "spcmat", "temporal", "smkmerge")
OUT = WORK / "hourly-out"


def timed(name: str, command: Command) -> tuple[Cost, int]:
    """Once, into an empty folder, since a month takes many gigabytes. Also gives the bytes of the days' files."""
    shutil.rmtree(OUT, ignore_errors=True)
    OUT.mkdir()
    cost = cost_of(command)
    size = sum(file.stat().st_size for file in OUT.glob("emis_*"))
    shutil.rmtree(OUT)
    print(f"  {name:44} {cost.seconds:6.2f} s  {cost.cpu_seconds:6.2f} CPU s  {cost.megabytes:6.0f} MB  "
          f"{size / 1e9:6.2f} GB written", flush=True)
    return cost, size


def smoke_month(folder: str) -> Command:
    """Each program runs once for the whole month, which is quicker than a run of run-smoke.sh for each day."""
    script = WORK / folder / "run-month.sh"
    a_day = (WORK / folder / "run-smoke.sh").read_text()
    assert "G_RUNLEN=250000" in a_day
    script.write_text(a_day.replace("G_RUNLEN=250000", f"G_RUNLEN={31 * 24 + 1}0000"))
    return ["bash", script, "12US1", "2022-07-01", OUT]


def days_to(folder: str, last: int, *more: str) -> Command:
    return [PROGRAM, "hourly", folder, "--from", "2022-07-01", "--to", f"2022-07-{last:02}", *more, "-o", OUT]


def make_set(folder: str, grid: str, more: Command, well_file: Path) -> None:
    cost_of([*job("run", well_file, [grid], more)[:-1], folder])
    # A day's hours differ here, as they do in a platform; with even ones most steps would repeat.
    for profile in (WORK / folder).glob("?TPRO_HOURLY"):
        profile.write_text("EVEN," + ",".join(map(str, range(20, 44))) + "\n")


def one_format(mechanism: str, grid: str, last_day: int) -> Cost:
    """Gives the cost of all the days."""
    print(f"  {mechanism} on {grid}:")
    make_set(mechanism, grid, ["--mechanism", mechanism], wells(100_000))
    few, _ = timed("four days", days_to(mechanism, 4))
    many, size = timed(f"{last_day} days", days_to(mechanism, last_day))
    timed("four days, compressed", days_to(mechanism, 4, "--compress"))
    bytes_alone, _ = timed("writing as many zeros",
                           ["dd", "if=/dev/zero", f"of={OUT / 'emis_zeros'}", "bs=1M", f"count={size >> 20}"])
    print_ratio(f"{last_day} days over four", many, few)
    print_ratio(f"{last_day} days over writing their bytes", many, bytes_alone)
    return many


def hourly() -> None:
    month = one_format("cb6r5", "12US1", 31)
    if all(shutil.which(program) for program in SMOKE):
        print_ratio("SMOKE over a month", timed("SMOKE's five programs", smoke_month("cb6r5"))[0], month)
    else:
        print("  SMOKE's programs are not on PATH, so it is left out.")
    one_format("cb7-camx", "12US1", 31)
    one_format("geos-chem", "US01DEG", 16)


def write_flares(to: Path) -> None:
    """Every fifth of 100,000 wells flares, each in its own months."""
    chance = random.Random(1)
    with open(wells(100_000)) as source, open(to, "w") as out:
        out.write("date,flared," + next(source))
        for number, line in enumerate(source):
            gas = float(line.split(",")[5] or 0) if number % 5 == 0 else 0
            out.writelines(f"2022-{month:02d}-01,{gas * chance.random():.1f},{line}" for month in range(1, 13))


def hourly_points() -> None:
    flares = made("flares.csv", write_flares)
    costs = []
    for folder, more in (("no-points", ""), ("points", "--as-points flaring")):
        make_set(folder, "12US1", ["--method", "national-2020", "--mechanism", "cb6r5", *more.split()], flares)
        costs.append(timed(f"a month, {folder}", days_to(folder, 31))[0])
    print(f"  {(WORK / 'points' / 'point.csv').read_text().count(',NOX,'):,} points")
    print_ratio("with points over without", costs[1], costs[0])


PARTS = (hourly, hourly_points)
