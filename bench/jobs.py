"""Wells to surrogates and whole sets, and an inventory through packets."""
import random
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from measure import COUNTIES, MILLION, PROGRAM, SHARED, WORK, Command, compare, cost_of, made, print_ratio

METHODS = ("wrap-2002", "representative-well", "national-2020", "national-2023")


def wells(count: int) -> Path:
    generator = SHARED / "bench" / "make_wells.py"
    return made(f"wells-{count}.csv", lambda to: subprocess.check_call([sys.executable, generator, str(count), to]))


def job(command: str, well_file: Path, grids: Sequence[str] = ("12US1",), more: Command = ()) -> Command:
    return [PROGRAM, command, *more, "--wells", well_file, "--year", "2022", *(f"--grid={grid}" for grid in grids),
            "--counties", COUNTIES, "--county-id", "GEOID", "--force", "-o", f"{command}-{well_file.stem}-{len(grids)}"]


def run_by(method: str, count: int) -> Command:
    return [*job("run", wells(count), more=["--method", method])[:-1], f"{method}-{count}"]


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
    jobs = {"surrogates": ours} | {f"run, {method}": run_by(method, MILLION) for method in METHODS}
    base, *costs = compare({"baseline": theirs} | jobs, 9)
    for name, cost in zip(jobs, costs):
        print_ratio(f"baseline over {name}", base, cost)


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
    for method in METHODS[1:]:
        one, ten = compare({f"{method}, a million wells": run_by(method, MILLION),
                            f"{method}, ten million": run_by(method, 10 * MILLION)}, 3)
        print_ratio("ten million over one", ten, one)


def by_month() -> None:
    months = made("months.csv", write_months)
    for method in (METHODS[0], METHODS[2]):
        plain = job("run", months, more=["--method", method])
        whole, monthly = compare({method: plain, f"{method}, by month": [*plain[:-1], "by-month", "--by-month"]}, 1)
        print_ratio("by month over the plain run", monthly, whole)


def grids() -> None:
    case = WORK / "grids.toml"
    case.write_text('version = 1\n[[define_grid]]\nname = "1US1"\nparent = "12US1"\nrefine = 12\n')
    names = ["12US1", "1US1", "12US2", "36US1", "36US3", "12WUS1", "4US2", "4CO1", "WRAP36", "WRAP12"]
    one, ten = compare({"one grid": job("surrogates", wells(MILLION)),
                        "ten grids, one of 1 km": job("surrogates", wells(MILLION), names, [case])}, 5)
    print_ratio("ten over one", ten, one)


def workbooks() -> None:
    files = sorted((SHARED / "data" / "wells" / "nd-monthly-2016").glob("*.xlsx"))
    run: Command = [PROGRAM, "run", "--wells", *files, "--year", "2016", "--force", "-o", "nd"]
    unzip, *runs = compare({"unzip -t": ["unzip", "-tq", files[0].parent / "*.xlsx"], "North Dakota 2016": run,
                            "by national-2020": [*run[:-1], "nd-national", "--method", "national-2020"]}, 7)
    for cost in runs:
        print_ratio("run over unzip", cost, unzip)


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


PARTS = (baseline, scale, by_month, grids, workbooks, area, packets)
