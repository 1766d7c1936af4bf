"""What the benchmarks share: where things are, and how commands are timed beside each other."""
import multiprocessing
import os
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
PROGRAM = Path(os.environ.get("WELLGRID", ROOT / "build" / "bin" / "wellgrid")).resolve()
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
        # In a process of its own: a command's peak memory counts from that of the process that starts it.
        maker = multiprocessing.get_context("fork").Process(target=make, args=(WORK / "partial.csv",))
        maker.start()
        maker.join()
        if maker.exitcode != 0:
            sys.exit(f"{name} could not be made.")
        (WORK / "partial.csv").rename(path)
    return path
