"""A national inventory placed on a million wells."""
import subprocess
import sys
from pathlib import Path

from jobs import job, wells
from measure import MILLION, SHARED, WORK, compare, cost_of, made, print_ratio


def write_inventory(to: Path) -> None:
    """The generator takes its counties and SCCs from an estimate for the same wells."""
    estimate = job("run", wells(MILLION), more=["--method", "national-2020"])
    cost_of(estimate)
    generator = SHARED / "bench" / "make_inventory.py"
    subprocess.check_call([sys.executable, generator, WORK / estimate[-1] / "nonpoint.csv", to])


def allocate() -> None:
    inventory = made("np_oilgas.csv", write_inventory)
    reading = "import sys, pandas; pandas.read_csv(sys.argv[1], comment='#'); pandas.read_csv(sys.argv[2])"
    ours = job("allocate", wells(MILLION), ["4US2"], ["--inventory", inventory])
    theirs, placed = compare({"pandas reads the two files": [sys.executable, "-c", reading, inventory, wells(MILLION)],
                              "allocate": ours}, 7)
    print_ratio("allocate over pandas", placed, theirs)


PARTS = (allocate,)
