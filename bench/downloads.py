"""Synthetic replicas of the two largest downloads: Texas's archive of leases, and New Mexico's XML."""
import random
import shutil
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from measure import PROGRAM, Command, compare, made, print_ratio

YEAR = 2022
LEASES = 40_000
WELLS = 3_500
COUNTIES = ((329, "MIDLAND", 31.87, -102.03), (173, "GLASSCOCK", 31.87, -101.52), (3, "ANDREWS", 32.3, -102.64))
VOLUMES = ("OIL_PROD_VOL OIL_ALLOW OIL_ENDING_BAL GAS_PROD_VOL GAS_ALLOW GAS_LIFT_INJ_VOL COND_PROD_VOL COND_LIMIT "
           "COND_ENDING_BAL CSGD_PROD_VOL CSGD_LIMIT CSGD_GAS_LIFT OIL_TOT_DISP GAS_TOT_DISP COND_TOT_DISP "
           "CSGD_TOT_DISP").split()
NEEDED = ("OG_COUNTY_LEASE_CYCLE_DATA_TABLE.dsv", "OG_WELL_COMPLETION_DATA_TABLE.dsv")


def add_member(archive: zipfile.ZipFile, name: str, parts: Iterable[bytes]) -> None:
    with archive.open(name, "w", force_zip64=True) as member:
        for part in parts:
            member.write(part)


def each_year(one_year: str, years: int, encoding: str) -> Iterator[bytes]:
    """`one_year` has YYYY where the year stands."""
    for year in range(YEAR - years + 1, YEAR + 1):
        yield one_year.replace("YYYY", str(year)).encode(encoding)


def lease_table(by_county: bool, years: int) -> Iterator[bytes]:
    names = ["OIL_GAS_CODE", "DISTRICT_NO", "LEASE_NO", "CYCLE_YEAR", "CYCLE_MONTH", "CYCLE_YEAR_MONTH", "OPERATOR_NO",
             "FIELD_NO", "FIELD_TYPE", "GAS_WELL_NO", "PROD_REPORT_FILED_FLAG",
             *(("CNTY_LSE_" if by_county else "LEASE_") + name for name in VOLUMES),
             "DISTRICT_NAME", "LEASE_NAME", "OPERATOR_NAME", "FIELD_NAME"]
    yield ("}".join(names + ["COUNTY_NO", "COUNTY_NAME"] * by_county) + "\n").encode()
    draw = random.Random(1)
    rows = []
    for lease in range(1, LEASES + 1):
        county, county_name, _, _ = COUNTIES[lease % 3]
        for month in range(1, 13):
            oil, gas = draw.randrange(3000), draw.randrange(9000)
            cells = ["O", 10, lease, "YYYY", f"{month:02}", f"YYYY{month:02}", 900000 + lease % 700, 9000 + lease % 90,
                     "OI", "", "Y", oil, oil + 50, oil % 97, 0, 0, 0, 0, 0, 0, gas, gas, 0, oil, 0, 0, gas, "08",
                     f"SYNTHETIC UNIT {lease}", f"SYNTHETIC OPERATING {lease % 700}", f"SYNTHETIC FIELD {lease % 90}"]
            rows.append("}".join(map(str, cells + [f"{county:03}", county_name] * by_county)) + "\n")
    yield from each_year("".join(rows), years, "ascii")


def wells_of_leases() -> Iterator[tuple[int, int]]:
    """Each lease has one to four wells."""
    number = [0, 0, 0]
    for lease in range(1, LEASES + 1):
        for _ in range(1 + lease % 4):
            number[lease % 3] += 1
            yield lease, number[lease % 3]


def write_texas(to: Path, years: int) -> None:
    links = "OIL_GAS_CODE}DISTRICT_NO}LEASE_NO}API_COUNTY_CODE}API_UNIQUE_NO}WELL_SHUTIN_DT\n" + "".join(
        f"O}}10}}{lease}}}{COUNTIES[lease % 3][0]:03}}}{well:05}}}{'202206' * (well % 9 == 0)}\n"
        for lease, well in wells_of_leases())
    with zipfile.ZipFile(to, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        add_member(archive, NEEDED[0], lease_table(True, years))
        add_member(archive, NEEDED[1], [links.encode()])
        add_member(archive, "OG_LEASE_CYCLE_DATA_TABLE.dsv", lease_table(False, years))


def write_positions(to: Path) -> None:
    draw = random.Random(2)
    with open(to, "w") as out:
        out.write("api,lat,lon\n")
        for lease, well in wells_of_leases():
            county, _, lat, lon = COUNTIES[lease % 3]
            out.write(f"42{county:03}{well:05},{lat + draw.uniform(-.2, .2):.5f},{lon + draw.uniform(-.2, .2):.5f}\n")


def write_xml(to: Path, years: int) -> None:
    draw = random.Random(3)
    records = []
    for well in range(1, WELLS + 1):
        for month in range(1, 13):
            for product in "OGW":
                fields = {"api_st_cde": 30, "api_cnty_cde": 15 + well % 2 * 10, "api_well_idn": well,
                          "pool_idn": 96000 + well % 50, "prodn_mth": month, "prodn_yr": "YYYY",
                          "ogrid_cde": 900000 + well % 80, "prd_knd_cde": product + " ",
                          "eff_dte": f"YYYY-{month:02}-01T00:00:00", "amend_ind": draw.choice("NNNY"),
                          "c115_wc_stat_cde": "P", "prod_amt": draw.randrange(9000), "prodn_day_num": 30,
                          "mod_dte": f"2023-02-07T07:{draw.randrange(60):02}:04.160"}
                records.append('<wcproduction xmlns="urn:schemas-microsoft-com:sql:SqlRowSet1">' +
                               "".join(f"<{name}>{value}</{name}>" for name, value in fields.items()) +
                               "</wcproduction>")
    with zipfile.ZipFile(to, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        with archive.open("wcproduction.xml", "w", force_zip64=True) as member:
            member.write("\ufeff<root>".encode("utf-16-le"))
            for part in each_year("".join(records), years, "utf-16-le"):
                member.write(part)
            member.write("</root>".encode("utf-16-le"))


def unpack(archive: Path, to: Path) -> None:
    with zipfile.ZipFile(archive) as packed, packed.open(packed.namelist()[0]) as member, open(to, "wb") as out:
        shutil.copyfileobj(member, out, 1 << 20)


def run(*files: Path) -> Command:
    return [PROGRAM, "run", "--wells", *files, "--year", str(YEAR), "--grid", "12US1", "--force", "-o", files[0].stem]


def print_size(archive: Path) -> None:
    with zipfile.ZipFile(archive) as packed:
        unpacked = sum(member.file_size for member in packed.infolist())
    print(f"  {archive.name}: {archive.stat().st_size / 1e9:.2f} GB, and {unpacked / 1e9:.2f} GB unpacked")


def texas() -> None:
    long = made("texas-20.zip", lambda to: write_texas(to, 20))
    short = made("texas-2.zip", lambda to: write_texas(to, 2))
    positions = made("texas-wells.csv", write_positions)
    print_size(long)
    unzip, twenty, two = compare({"unzip -t of the two needed tables": ["unzip", "-tq", long, *NEEDED],
                                  "run, 20 years of history": run(long, positions),
                                  "run, 2 years": run(short, positions)}, 2)
    print_ratio("run over unzip", twenty, unzip)
    print_ratio("20 years over 2", twenty, two)


def xml() -> None:
    long = made("new-mexico-20.zip", lambda to: write_xml(to, 20))
    short = made("new-mexico-2.zip", lambda to: write_xml(to, 2))
    plain = made("new-mexico-20.xml", lambda to: unpack(long, to))
    print_size(long)
    parser, twenty, two = compare({"xmlwf (expat alone) on the unpacked file": ["xmlwf", "-r", plain],
                                   "run on the zip, 20 years of history": run(long),
                                   "run on the zip, 2 years": run(short)}, 2)
    print_ratio("run over the parser", twenty, parser)
    print_ratio("20 years over 2", twenty, two)


PARTS = (texas, xml)
