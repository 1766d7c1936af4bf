"""A month of hourly emissions on 12US1, beside just writing as many bytes, and beside SMOKE if it is on PATH."""
import shutil

from jobs import job, wells
from measure import PROGRAM, SHARED, WORK, Command, Cost, cost_of, print_ratio

PROFILES = "CB6R5_AE7_CRITERIA_VOC.CMAQ.2026-02-19.txt"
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


def hourly() -> None:
    profiles = [f"--{kind}={SHARED / 'data' / 'smoke' / 'gspro-gscnv' / f'{kind}.{PROFILES}'}"
                for kind in ("gspro", "gscnv")]
    make_set = [*job("run", wells(100_000), more=profiles)[:-1], "hourly-set"]
    cost_of(make_set)
    # A day's hours differ here, as they do in a platform; with even ones most steps would repeat.
    (WORK / "hourly-set" / "ATPRO_HOURLY").write_text("EVEN," + ",".join(map(str, range(20, 44))) + "\n")

    def days_to(last: str, *more: str) -> Command:
        return [PROGRAM, "hourly", "hourly-set", "--from", "2022-07-01", "--to", last, *more, "-o", OUT]

    few, _ = timed("four days", days_to("2022-07-04"))
    month, size = timed("a month", days_to("2022-07-31"))
    timed("four days, compressed", days_to("2022-07-04", "--compress"))
    bytes_alone, _ = timed("writing as many zeros",
                           ["dd", "if=/dev/zero", f"of={OUT / 'emis_zeros'}", "bs=1M", f"count={size >> 20}"])
    print_ratio("a month over four days", month, few)
    print_ratio("a month over writing its bytes", month, bytes_alone)
    if all(shutil.which(program) for program in SMOKE):
        print_ratio("SMOKE over a month", timed("SMOKE's five programs", smoke_month("hourly-set"))[0], month)
    else:
        print("  SMOKE's programs are not on PATH, so it is left out.")


PARTS = (hourly,)
