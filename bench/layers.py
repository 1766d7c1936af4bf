"""Surrogates from large layers and rasters, beside the time that GDAL takes only to read them."""
import shutil
import subprocess
import sys
from pathlib import Path

from measure import COUNTIES, MILLION, PROGRAM, SHARED, WORK, Command, compare, print_ratio

SUFFIXES = {"polygons": ".shp", "lines": ".shp", "dissolved": ".gpkg", "raster": ".tif"}


def layer(kind: str, count: int) -> Path:
    """Each has a folder, which gets its name only when the layer is whole."""
    folder, partial = WORK / f"{kind}-{count}", WORK / "partial-layer"
    if not folder.exists():
        shutil.rmtree(partial, ignore_errors=True)
        partial.mkdir()
        subprocess.check_call([sys.executable, SHARED / "bench" / "make_layers.py", kind, str(count), partial / kind])
        partial.rename(folder)
    return folder / (kind + SUFFIXES[kind])


def weighing(weights: Path, *flags: str) -> Command:
    return [PROGRAM, "surrogates", "--weights", weights, *flags, "--code", "100", "--grid", "12US1",
            "--counties", COUNTIES, "--force", "-o", f"from-{weights.parent.name}"]


def beside_reading(name: str, weights: Path, column: str) -> None:
    reading, ours = compare({"ogr2ogr -f Memory": ["ogr2ogr", "-f", "Memory", "memory", weights],
                             name: weighing(weights, "--weight", column)}, 3)
    print_ratio("weighing over reading", ours, reading)


def polygons() -> None:
    beside_reading("200,000 polygons", layer("polygons", 200_000), "POP")


def lines() -> None:
    beside_reading("a million lines", layer("lines", MILLION), "AADT")


def many_lines() -> None:
    one, ten = compare({"a million lines": weighing(layer("lines", MILLION), "--weight", "AADT"),
                        "ten million lines": weighing(layer("lines", 10 * MILLION), "--weight", "AADT")}, 3)
    print_ratio("ten million over one", ten, one)


def dissolved() -> None:
    for count in (5_000, 200_000):
        whole = layer("dissolved", count)
        parts = whole.with_name("parts.gpkg")
        if not parts.exists():
            subprocess.check_call(["ogr2ogr", "-explodecollections", "-nlt", "POLYGON", "-unsetFid", parts, whole])
        apart, together = compare({f"{count:,} polygons": weighing(parts), "as one feature": weighing(whole)}, 3)
        print_ratio("one feature over its parts", together, apart)


def raster() -> None:
    pixels = layer("raster", 200 * MILLION)
    reading, by_value, by_class = compare({
        "gdalinfo -checksum": ["gdalinfo", "-checksum", pixels],
        "200 million pixels by value": weighing(pixels),
        "by class": weighing(pixels, "--weight", "area", "--where", "value IN (81,82)")}, 3)
    print_ratio("by value over reading", by_value, reading)
    print_ratio("by class over reading", by_class, reading)


PARTS = (polygons, lines, many_lines, dissolved, raster)
