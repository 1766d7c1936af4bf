#!/usr/bin/python3
"""bench.py [PART...]: times wellgrid in turn with what it is compared to, and prints medians, ratios and peak memory.

The parts are baseline, scale, grids, workbooks, area and packets; the default is all. The baseline, the generator of
wells and the agencies' files are looked for in $WELLGRID_SHARED, or in ../shared. Inputs are made in build/bench.
"""
import os
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHARED = Path(os.environ.get("WELLGRID_SHARED", ROOT.parent / "shared")).resolve()
WORK = ROOT / "build" / "bench"
PROGRAM = ROOT / "build" / "bin" / "wellgrid"
COUNTIES = SHARED / "data" / "boundaries" / "census-counties" / "cb_2018_us_county_5m.zip"
MILLION = 1_000_000

Command = Sequence[str | Path]


@dataclass
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float


def cost_of(command: Command) -> Cost:
    start = time.perf_counter()
    with open(WORK / "log.txt", "wb") as log:
        process = subprocess.Popen(command, cwd=WORK, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"{command} failed:\n{(WORK / 'log.txt').read_text()}")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6)


def compare(commands: dict[str, Command], rounds: int) -> list[Cost]:
    """Runs the commands in turn, so that a busy machine slows them alike. The first round only fills the caches."""
    runs = [[cost_of(command) for command in commands.values()] for _ in range(rounds + 1)][1:]
    medians = []
    for name, costs in zip(commands, zip(*runs)):
        median = Cost(statistics.median(c.seconds for c in costs), statistics.median(c.cpu_seconds for c in costs),
                      max(c.megabytes for c in costs))
        print(f"  {name:44} {median.seconds:6.2f} s  {median.cpu_seconds:6.2f} CPU s  {median.megabytes:6.0f} MB")
        medians.append(median)
    return medians


def print_ratio(what: str, over: Cost, under: Cost) -> None:
    print(f"  {what}: {over.seconds / under.seconds:.2f} times the time, "
          f"{over.megabytes / under.megabytes:.2f} times the memory")


def made(name: str, make: Callable[[Path], object]) -> Path:
    path = WORK / name
    if not path.exists():
        make(WORK / "partial.csv")
        (WORK / "partial.csv").rename(path)
    return path


def wells(count: int) -> Path:
    generator = SHARED / "bench" / "make_wells.py"
    return made(f"wells-{count}.csv", lambda to: subprocess.check_call([sys.executable, generator, str(count), to]))


def job(command: str, well_file: Path, grids: Sequence[str] = ("12US1",), more: Command = ()) -> Command:
    return [PROGRAM, command, *more, "--wells", well_file, "--year", "2022", *(f"--grid={grid}" for grid in grids),
            "--counties", COUNTIES, "--county-id", "GEOID", "--force", "-o", f"{command}-{well_file.stem}-{len(grids)}"]


def fractions(path: Path) -> dict[tuple[int, ...], float]:
    """Gap-filled counties are left out, since the baseline fills no gaps."""
    rows = [line.split() for line in path.read_text().splitlines() if not line.startswith("#") and "GF" not in line]
    return {tuple(map(int, row[:4])): float(row[4]) for row in rows}


def baseline() -> None:
    theirs: Command = [sys.executable, SHARED / "bench" / "baseline.py", wells(MILLION), COUNTIES, "baseline.txt"]
    ours = job("surrogates", wells(MILLION))
    cost_of(theirs)
    cost_of(ours)
    expected, found = fractions(WORK / "baseline.txt"), fractions(WORK / ours[-1] / "12US1" / "AGPRO")
    gap = max(abs(expected.get(key, 0) - found.get(key, 0)) for key in expected.keys() | found.keys())
    print(f"  {len(expected):,} fractions; the largest difference is {gap:.1e}")
    if gap > 1e-6:
        sys.exit("The fractions differ.")
    del expected, found
    base, surrogates, run = compare({"baseline": theirs, "surrogates": ours, "run": job("run", wells(MILLION))}, 9)
    print_ratio("baseline over surrogates", base, surrogates)
    print_ratio("baseline over run", base, run)


def write_months(to: Path) -> None:
    with open(wells(MILLION)) as source, open(to, "w") as out:
        out.write("date," + next(source))
        for line in source:
            out.writelines(f"2022-{month:02d}-01,{line}" for month in range(1, 13))


def scale() -> None:
    months = made("months.csv", write_months)
    one, ten, monthly = compare({"a million wells": job("surrogates", wells(MILLION)),
                                 "ten million wells": job("surrogates", wells(10 * MILLION)),
                                 "a million wells in 12 million rows": job("surrogates", months)}, 3)
    print_ratio("ten million over one", ten, one)
    print_ratio("monthly over yearly", monthly, one)


def grids() -> None:
    case = WORK / "grids.toml"
    case.write_text('version = 1\n[[define_grid]]\nname = "1US1"\nparent = "12US1"\nrefine = 12\n')
    names = ["12US1", "1US1", "12US2", "36US1", "36US3", "12WUS1", "4US2", "4CO1", "WRAP36", "WRAP12"]
    one, ten = compare({"one grid": job("surrogates", wells(MILLION)),
                        "ten grids, one of 1 km": job("surrogates", wells(MILLION), names, [case])}, 5)
    print_ratio("ten over one", ten, one)


def workbooks() -> None:
    files = sorted((SHARED / "data" / "wells" / "nd-monthly-2016").glob("*.xlsx"))
    compare({"North Dakota 2016": [PROGRAM, "run", "--wells", *files, "--year", "2016", "--force", "-o", "nd"]}, 3)


def area() -> None:
    compare({"county area on 12US1": [PROGRAM, "surrogates", "--weight", "area", "--code", "340", "--grid", "12US1",
                                      "--counties", COUNTIES, "--force", "-o", "area"]}, 5)


def write_points(to: Path, rows: int) -> None:
    draw = random.Random(1)
    with open(to, "w") as out:
        out.write("#FORMAT=FF10_POINT\n#COUNTRY=US\n#YEAR=2016\n")
        for row in range(rows):
            facility = draw.randrange(100_000)
            out.write(f"US,56{facility % 23 * 2 + 1:03d},,F{facility},U{row},1,1,,,,,2020025{row % 5},NOX,"
                      f"{draw.random() * 50:.4f},,Synthetic,2,40,2,800,188.5,60,211111,-108.5,43.1{',' * 52}\n")


def write_packet(to: Path) -> None:
    with open(to, "w") as out:
        out.write("country_cd,region_cd,facility_id,scc,poll,ann_proj_factor\n")
        for i in range(100_000):
            out.write(f"US,56{i % 23 * 2 + 1:03d},F{i},{'20200254' * (i % 2)},{'NOX' * (i % 3 == 0)},1.{i % 50:02d}\n")


def packets() -> None:
    def forecast(rows: int) -> Command:
        return [PROGRAM, "forecast", "--inventory", made(f"points-{rows}.csv", lambda to: write_points(to, rows)),
                "--projection", made("packet.csv", write_packet), "--year", "2028", "--force", "-o", "forecast"]

    one, two = compare({"a million rows, 100,000 records": forecast(MILLION),
                        "two million rows": forecast(2 * MILLION)}, 3)
    print_ratio("two million over one", two, one)


def main() -> None:
    parts = {part.__name__: part for part in (baseline, scale, grids, workbooks, area, packets)}
    if not set(sys.argv[1:]) <= parts.keys() or not COUNTIES.exists():
        sys.exit(__doc__)
    WORK.mkdir(parents=True, exist_ok=True)
    for name in sys.argv[1:] or parts:
        print(name, flush=True)
        parts[name]()


if __name__ == "__main__":
    main()
