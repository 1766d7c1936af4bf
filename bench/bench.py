#!/usr/bin/python3
"""bench.py [PART...]: times wellgrid in turn with what it is compared to, and prints medians, ratios and peak memory.

The default is all parts. The baseline, the generators of wells and layers and the agencies' files are looked for in
$WELLGRID_SHARED, or in ../shared. $WELLGRID names another build to time. Inputs are made in build/bench.
"""
import importlib
import sys
from pathlib import Path

from measure import COUNTIES, WORK


def main() -> None:
    modules = [importlib.import_module(file.stem) for file in sorted(Path(__file__).parent.glob("*.py"))]
    parts = {part.__name__: part for module in modules for part in getattr(module, "PARTS", ())}
    if not set(sys.argv[1:]) <= parts.keys() or not COUNTIES.exists():
        sys.exit(f"{__doc__}The parts are {', '.join(parts)}.")
    WORK.mkdir(parents=True, exist_ok=True)
    for name in sys.argv[1:] or parts:
        print(name, flush=True)
        parts[name]()


if __name__ == "__main__":
    main()
