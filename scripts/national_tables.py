#!/usr/bin/env python3
"""Derives the tables in data/factors/national from EPA's and EIA's published files.

Usage: scripts/national_tables.py DATA, where DATA has the folders factors/ and totals/ that docs/national.md lists.
It needs GDAL's ogr2ogr.
"""
import csv
import io
import math
import subprocess
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path

Row = dict[str, str]
Values = dict[str, float | None]

ROOT = Path(__file__).resolve().parent.parent
OUT = ROOT / "data/factors/national"
DATA = Path(sys.argv[1])
ALL = "oil gas cbm"
YEARS = range(2011, 2020)
FEWEST_WELLS = 500  # for a basin's value; fewer are one operator's few sites
FEWEST_IN_COUNTY = 20
FEWEST_BARRELS = 1e6
NEIGHBOUR_KM = 75
REPORTED_UNBURNT = 0.02  # the share of a flare's gas that the GHG Inventory counts as emitted
HAPS = {"71432": ["71-43-2"], "108883": ["108-88-3"], "100414": ["100-41-4"], "110543": ["110-54-3"],
        "1330207": ["1330-20-7", "108-38-3", "106-42-3", "95-47-6", "108-38-3; 106-42-3"]}

# SPECIATE's profiles, by place and type of well.
PRODUCED_GAS = """US oil,gas 8949; basin_395 oil WIL03; basin_430 oil,gas PRM01_R; basin_540 gas DJVNT_R;
basin_575 oil UTUBOGC; basin_575 gas UTUBOGD; basin_575 cbm UNT01_R; basin_595 gas PNC01_R; basin_595 oil PNC02_R;
basin_515 oil,gas PRBCO_R; basin_515 cbm PRBCB_R; basin_580 gas SSJCO_R; basin_580 cbm SSJCB_R; US cbm SSJCB_R;
basin_535 oil,gas SWVNT_R; basin_530 gas WRBCO_R; basin_730 gas 95403; basin_745 oil 95404; basin_740 oil 95404;
basin_750 oil 95404; basin_760 oil 95404; 56005 gas 95476; 56005 oil 95477; 56007 gas 95480; 56009 gas 95481;
56009 oil 95482; 56011 oil 95484; 56013 gas 95485; 56019 oil 95488; 56021 oil 95489; 56023 gas 95490; 56023 oil 95491;
56027 oil 95492; 56035 gas 95493; 56035 oil 95494; 56037 gas 95495; 56037 oil 95497; 56041 gas 95498;
42059 gas PAGAS01; 42019 gas PAGAS02; 42125 gas PAGAS03"""
TANK_VAPOUR = """basin_395 oil WIL01; basin_540 oil,gas DJFLA_R; basin_575 oil UTUBOGA; basin_575 gas UTUBOGB;
basin_595 gas PNC03_R; basin_535 gas SWFLA_R; basin_580 gas SUIROGCT; basin_260 oil 95087a; basin_260 gas 95109a;
basin_745 oil 95400; 56005 oil 95479; 56009 gas 95483; 56037 gas 95496"""


def read(path: str) -> list[Row]:
    with open(DATA / path, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def by_gdal(*arguments: str) -> list[list[str]]:
    text = subprocess.run(["ogr2ogr", "-f", "CSV", "/vsistdout/", *arguments], check=True, capture_output=True,
                          text=True).stdout
    return list(csv.reader(io.StringIO(text)))


def number(row: Row, column: str) -> float:
    return float(row[column] or 0)


def total(rows: Iterable[Row], *columns: str) -> float:
    return sum(number(row, column) for row in rows for column in columns)


def write(name: str, about: str, rows: list[Row]) -> None:
    columns = list(dict.fromkeys(column for row in rows for column in row))
    with open(OUT / name, "w", encoding="utf-8") as file:
        file.writelines(f"# {line}\n" for line in about.split("\n"))
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def evidence(place: str, wells: str, year: int | None, source: str, values: Values) -> Row:
    cells = {name: "" if value is None else f"{value:.4g}" for name, value in values.items()}
    return {"place": place, "wells": wells, "year": str(year or ""), "source": source} | cells


def write_evidence(name: str, about: str, rows: list[Row]) -> None:
    write(name, about + "\nUnits are those of the method's factor file, and sources are in sources.csv.", rows)


BASINS = read("factors/ghgrp-subpart-w/basin_2020.csv")
BASIN_OF = {row["fips"]: row["basin"] for row in read("factors/ghgrp-subpart-w/county_to_basin.csv")}
ACTIVITY = read("factors/ghgi-2021/activity.csv")
METHANE = read("factors/ghgi-2021/ch4_factor.csv")


def basins() -> None:
    names = {row["basin"]: row["basin_name"] for row in read("factors/ghgrp-subpart-w/county_to_basin.csv")}
    write("basins.csv", "The geologic provinces by which operators report to EPA under 40 CFR 98, subpart W.",
          [{"basin": code, "name": " ".join(name.split())} for code, name in sorted(names.items())])
    outlines = str(ROOT / "shapefiles/us_counties.shp")
    query = "SELECT GEOID, X(Centroid(geometry)), Y(Centroid(geometry)) FROM us_counties"
    centres = {fips: (float(x), float(y))
               for fips, x, y in by_gdal(outlines, "-dialect", "sqlite", "-sql", query)[1:] if x}

    def km(a: str, b: str) -> float:
        (x, y), (other_x, other_y) = centres[a], centres[b]
        return 111.2 * math.hypot((x - other_x) * math.cos(math.radians(y)), y - other_y)

    rows = [{"fips": fips, "basin": basin, "like": ""} for fips, basin in BASIN_OF.items()]
    for fips in centres.keys() - BASIN_OF.keys():
        distance, nearest = min((km(fips, listed), listed) for listed in BASIN_OF if listed in centres)
        if distance <= NEIGHBOUR_KM:
            rows.append({"fips": fips, "basin": BASIN_OF[nearest], "like": nearest})
    write("counties.csv", "Each county's basin, as operators reported it to EPA. A county with no report is taken to be"
          f" like\nthe nearest one that has, if their centres are within {NEIGHBOUR_KM} km.",
          sorted(rows, key=lambda row: row["fips"]))


def gas_content() -> None:
    groups: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in read("factors/ghgrp-subpart-w/county_formation_2020.csv"):
        wells = {"oil": "oil", "coal seam": "cbm"}.get(row["formation"].lower(), "gas")
        if row["ch4_mole_fraction"] and number(row, "ch4_mole_fraction") + number(row, "co2_mole_fraction") <= 1:
            for place in ("US", "basin " + row["basin"], row["fips"]):
                groups[place, wells].append(row)

    def mean(rows: list[Row], column: str) -> float | None:
        known = [row for row in rows if row[column] and number(row, "wells") > 0]
        return sum(number(r, column) * number(r, "wells") for r in known) / total(known, "wells") if known else None

    write_evidence("gas-content.csv", "Methane and CO2 in produced gas: operators' values, weighted by their wells.", [
        evidence(place, wells, 2020, "ghgrp", {"gas_analysis.methane": mean(rows, "ch4_mole_fraction"),
                                               "gas_analysis.co2": mean(rows, "co2_mole_fraction")})
        for (place, wells), rows in sorted(groups.items()) if total(rows, "wells") >= FEWEST_IN_COUNTY])


def analysis(section: str, species: list[Row]) -> Values:
    """A HAP that a profile does not list is left to the next wider place."""
    def weight(takes: Callable[[Row], bool]) -> float:
        return total(filter(takes, species), "weight_percent")

    voc = [row for row in species if row["not_voc"] == "0"]
    weighed = [row for row in voc if row["mol_weight"]]
    methane = weight(lambda row: row["cas"] == "74-82-8")
    values: Values = {
        "ethane_per_methane": weight(lambda row: row["cas"] == "74-84-0") / methane,
        "voc_per_methane": total(voc, "weight_percent") / methane,
        "voc_molecular_weight": total(weighed, "weight_percent")
        / sum(number(row, "weight_percent") / number(row, "mol_weight") for row in weighed)}
    for code, numbers in HAPS.items():
        values[code] = weight(lambda row: row["cas"] in numbers) / total(voc, "weight_percent") or None
    return {f"{section}.{name}": value for name, value in values.items()}


def analyses() -> None:
    species: dict[str, list[Row]] = defaultdict(list)
    for row in read("factors/speciate-oil-gas/species.csv"):
        species[row["profile"]].append(row)
    montana = [fips for fips, basin in BASIN_OF.items() if basin == "395" and fips.startswith("30")]

    def rows_of(section: str, listed: str, in_montana: str) -> list[Row]:
        places = [entry.split() for entry in listed.split(";")] + [[fips, "oil", in_montana] for fips in montana]
        return [evidence(place.replace("_", " "), wells.replace(",", " "), None, "speciate " + profile,
                         analysis(section, species[profile])) for place, wells, profile in places]

    write_evidence("gas-analyses.csv", "Produced gas. The nation's CBM is the South San Juan Basin's.",
                   rows_of("gas_analysis", PRODUCED_GAS, "WIL04"))
    national = []
    for liquid, wells, profile in (("oil", "oil", "95087a"), ("condensate", "gas cbm", "95109a")):
        runs = [row for row in read("factors/epa-oooo-analysis/ep_tanks_runs.csv") if row["liquid"] == liquid]
        voc = total(runs, "VOC Emissions (tpy)")
        daily = {row["name"]: number(row, "value") for row in read("factors/epa-oooo-analysis/national_defaults.csv")}
        ratio = (daily[f"Tons per year of VOC emissions per bbl per day of {liquid}"]
                 / daily[f"Tons per year of methane emissions per bbl per day of {liquid}"])
        columns = dict(zip(HAPS, ("Benzene", "Toluene", "E-Benzene", "n-C6", "Xylenes")))
        modelled: Values = {f"tank_vapour.{code}": total(runs, column) / voc for code, column in columns.items()}
        modelled["tank_vapour.voc_per_methane"] = ratio
        rest = {name: value for name, value in analysis("tank_vapour", species[profile]).items()
                if name not in modelled}
        national += [evidence("US", wells, None, "speciate " + profile, rest),
                     evidence("US", wells, None, "tank-runs", modelled)]
    write_evidence("tank-vapour.csv", "The vapour of oil and condensate tanks.",
                   national + rows_of("tank_vapour", TANK_VAPOUR, "WIL02"))


def basin_values() -> None:
    def devices(rows: list[Row]) -> Values:
        columns = {"pneumatic_devices.high_bleed": "high_bleed_devices", "pneumatic_pumps.pumps": "pumps",
                   "pneumatic_devices.intermittent": "intermittent_devices",
                   "pneumatic_devices.low_bleed": "low_bleed_devices"}
        return {name: total(rows, column) / total(rows, "wells") for name, column in columns.items()}

    def tanks(rows: list[Row]) -> Values:
        oil = total(rows, "oil_bbl")
        vented = total(rows, "large_tanks_vru_ch4_t", "large_tanks_vented_ch4_t", "dump_valves_ch4_t",
                       "small_tanks_unflared_ch4_t")
        if oil < FEWEST_BARRELS:
            return {}
        return {"tanks.methane": 1000 * vented / oil, "tank_flaring.co2": flare_co2(rows)}

    def flare_co2(rows: list[Row]) -> float:
        return 1000 * total(rows, "large_tanks_flared_co2_t", "small_tanks_flared_co2_t") / total(rows, "oil_bbl")

    def tank_count(rows: list[Row]) -> Values:
        count = total(rows, "large_tanks_vru", "large_tanks_vented", "large_tanks_flared")
        return {"fugitives.tanks": count / total(rows, "wells")}

    rows = [evidence("basin " + row["basin"], ALL, 2020, "ghgrp", devices([row]) | tank_count([row]) | tanks([row]))
            for row in BASINS if number(row, "wells") >= FEWEST_WELLS]
    rows.append(evidence("US", ALL, 2020, "ghgrp", tank_count(BASINS) | {"tank_flaring.co2": flare_co2(BASINS)}))
    write_evidence("devices-and-tanks.csv", "Operators' sums, over their wells or over all their oil.", rows)


def equipment() -> None:
    def per_wellhead(rows: list[Row], with_engines: bool) -> Values:
        def each(*columns: str) -> float:
            return total(rows, *columns) / total(rows, "Wellhead")

        heaters = each("Heater-treater", "In-line heaters")
        return {"fugitives.separators": each("Separators"), "fugitives.meters": each("Meters/piping"),
                "fugitives.compressors": each("Compressors"), "fugitives.dehydrators": each("Dehydrators"),
                "fugitives.heaters": heaters, "heaters.heaters": heaters,
                "compressors.engines": each("Compressors") if with_engines else None}

    reports = read("factors/ghgrp-subpart-w/basin_equipment_2020_2022.csv")
    rows = [evidence("basin " + row["basin"], ALL, int(row["year"]), "ghgrp", per_wellhead([row], True))
            for row in reports if number(row, "Wellhead") >= FEWEST_WELLS]
    rows += [evidence("US", ALL, year, "ghgrp", per_wellhead([r for r in reports if r["year"] == str(year)], False))
             for year in (2020, 2022)]
    write_evidence("equipment.csv", "Operators' counts of equipment, over their wellheads.", rows)


def unloading() -> None:
    gas_wells = {row["basin"]: number(row, "wells") - number(row, "oil_formation_wells") for row in BASINS}
    write_evidence("unloading.csv", "Each year's methane from liquids unloading, over the gas wells of 2020.", [
        evidence("basin " + row["basin"], "gas cbm", int(row["year"]), "ghgrp",
                 {"liquids_unloading.methane": 1000 * number(row, "ch4_t") / gas_wells[row["basin"]]})
        for row in read("factors/ghgrp-subpart-w/liquids_unloading_2015_2022.csv")
        if gas_wells.get(row["basin"], 0) >= FEWEST_WELLS])


class Inventory:
    """One system and year of the GHG Inventory. A source is named by the start of its name."""

    def __init__(self, system: str, year: int) -> None:
        self.year = str(year)
        self.activity, self.methane = (
            {row["source"].replace(" BD", " Blowdowns"): row for row in table
             if row["system"] == system and row["segment"] != "G&B"} for table in (ACTIVITY, METHANE))

    def names(self, starts: tuple[str, ...], having: str) -> list[str]:
        found = [name for name in self.activity if name.startswith(starts) and having in name.lower()
                 and (" / " not in name or any(" / " in start for start in starts))]
        assert found, starts
        return found

    def count(self, *starts: str, having: str = "") -> float:
        return sum(number(self.activity[name], self.year) for name in self.names(starts, having))

    def kg(self, *starts: str, having: str = "") -> float:
        return sum(number(self.activity[name], self.year) * number(self.methane[name], self.year)
                   for name in self.names(starts, having))


COMPLETIONS = ("HF Completions", "Non-HF Completions", "Well Completion Venting")
WORKOVERS = ("HF Workovers", "Non-HF Workovers", "Non-HF Well Workovers")
UNFLARED_TANKS = ("Large Tanks w/VRU", "Large Tanks w/o", "Small Tanks w/o", "Malfunctioning")


def events_and_wells(system: str, year: int, wells: float) -> Values:
    of = Inventory(system, year)
    blown_down = of.kg("Vessel Blow", "Compressor Blow", "Compressor St", "Pressure R")
    values: Values = {"fracing.fraced": of.count("HF Completions") / of.count(*COMPLETIONS),
                      "workover_rigs.events": of.count(*WORKOVERS) / wells,
                      "pneumatic_pumps.pumps": of.count("Chemical Injection") / wells,
                      "blowdowns.methane": blown_down / wells}
    for section, names, each in (("completion", COMPLETIONS, of.count(*COMPLETIONS)), ("workover", WORKOVERS, wells)):
        flared = of.kg(*names, having="flar")
        values[f"{section}s.methane"] = (of.kg(*names) - flared) / each
        values[f"{section}_flaring.methane"] = flared / REPORTED_UNBURNT / each
    for name, word in (("high_bleed", "high bleed"), ("intermittent", "int"), ("low_bleed", "low bleed")):
        devices = of.count("Pneumatic Devices, ", "Pneumatic Device Vents / ", having=word)
        values["pneumatic_devices." + name] = devices / wells
    since_2011 = sum(Inventory(system, earlier).count(*COMPLETIONS) for earlier in range(2011, year + 1))
    values["compressors.new"] = since_2011 / wells
    return values


def national_years() -> None:
    rows, venting = [], []
    for year in YEARS:
        oil, gas = Inventory("petroleum", year), Inventory("natural gas", year)
        oil_wells, gas_wells = oil.count("Total Oil Wells"), gas.count("Total Active Gas Wells")
        # An oil well's compressors are counted in engines of a gas well's size, which is what the basins' counts take.
        work = 1e6 * gas.count("Gas Engines") / gas.count("Compressors")
        rows.append(evidence("US", "oil", year, "ghgi", events_and_wells("petroleum", year, oil_wells) | {
            "tanks.methane": oil.kg(*UNFLARED_TANKS) / oil.count("Large Tanks", "Small Tanks") / 1e6,
            "compressors.engines": 1e6 * oil.count("Gas Engines") / work / oil_wells, "compressors.work": work}))
        rows.append(evidence("US", "gas cbm", year, "ghgi", events_and_wells("natural gas", year, gas_wells) | {
            "tanks.methane": gas.kg(*UNFLARED_TANKS) / gas.count("Large Tanks", "Small Tanks"),
            "compressors.engines": gas.count("Compressors") / gas_wells,
            "compressors.work": work,
            "liquids_unloading.methane": gas.kg("Liquids Unloading") / gas_wells,
            "dehydrators.methane": gas.kg("Kimray", "Dehydrator Vents") / gas.count("Misc. Onshore") / 1000}))
        for place, vented, produced in (("basin 220", ["220"], "220"), ("basin 395", ["395"], "395"),
                                        ("basin 430", ["430"], "430"), ("US", ["360", '"Other'], "Other")):
            kg = oil.kg(*(f"Associated Gas Venting / {name}" for name in vented))
            venting.append(evidence(place, "oil", year, "ghgi", {
                "venting.methane": kg / oil.count(f"Miscellaneous Production Flaring / {produced}")}))
    write_evidence("nation.csv", "The GHG Inventory's methane and counts, over its wells, events or production.", rows)
    write_evidence("venting.csv", "Associated gas vented, over all oil. The nation's is that of the other basins.",
                   sorted(venting, key=lambda row: row["place"]))


def flaring() -> None:
    book = str(DATA / "totals/eia-state-production/NaturalGas Production.xls")
    produced: dict[tuple[str, str], float] = defaultdict(float)
    for sheet in ("Data 1", "Data 2"):
        cells = by_gdal(book, sheet)
        header = next(row for row in cells if row[0] == "Date")
        for row in cells[cells.index(header) + 1:]:
            for name, cell in zip(header[1:], row[1:]):
                produced[name.split(" Natural Gas Gross")[0], row[0][:4]] += float(cell or 0)
    with open(ROOT / "data/places/states.csv", encoding="utf-8") as file:
        states = {row["name"]: row["postal"] for row in csv.DictReader(line for line in file if line[0] != "#")}
    rows = []
    for report in read("totals/eia-vented-flared/state_year.csv"):
        area, gross = report["area"], produced[report["area"], report["year"]]
        if (area in states or area == "U.S.") and report["months"] == "12" and 0 < number(report, "mmcf") < gross / 2:
            rows.append(evidence(states.get(area, "US"), ALL if area in states else "oil", int(report["year"]), "eia",
                                 {"flaring.share": number(report, "mmcf") / gross}))
    write_evidence("flaring.csv", "Gas vented and flared, over gross withdrawals. EIA's zeros mean that a state did not"
                   " report.\nA share above one half (South Dakota's 96 % in 2015)"
                   " is taken for a fault, and left out.", rows)


def diesel_fleet(year: int, smallest_hp: str) -> dict[str, float]:
    """Equal sales each year, of which the share in use falls evenly to none at twice the median life."""
    def rows_of(name: str) -> list[Row]:
        return [row for row in read(f"factors/nonroad-2008a/{name}.csv")
                if row["hp_min"] == smallest_hp and row["scc"] in ("2270010010", "2270000000")]

    use, tiers = rows_of("life_and_use")[0], rows_of("tech_by_model_year")
    life = number(use, "median_life_hours_at_full_load") / number(use, "load") / number(use, "hours_per_year")
    new = {(row["tech"], row["pollutant"]): number(row, "value") for row in rows_of("zero_hour_factors")}
    wear = {(row["tech"], row["pollutant"].upper().replace("PM", "PM10")): number(row, "A")
            for row in read("factors/nonroad-2008a/deterioration.csv")}
    in_use = [1 - age / (2 * life) for age in range(math.ceil(2 * life))]
    fleet: dict[str, float] = defaultdict(float)
    for age, share in enumerate(in_use):
        since = max(number(row, "from_model_year") for row in tiers if number(row, "from_model_year") <= year - age)
        for tier in (row for row in tiers if number(row, "from_model_year") == since):
            for pollutant in ("NOX", "CO", "THC", "PM10"):
                key = tier["tech"], pollutant
                worn = new[key] * (1 + wear[key] * min(1, (age + 1) / life))
                fleet[pollutant] += share / sum(in_use) * number(tier, "fraction") * worn
    return fleet


def diesels() -> None:
    rows = []
    for year in range(2011, 2031):
        values: Values = {}
        for section, smallest_hp in (("large_diesels", "750"), ("small_diesels", "300")):
            fleet = diesel_fleet(year, smallest_hp)
            values |= {f"{section}.NOX": fleet["NOX"], f"{section}.CO": fleet["CO"],
                       f"{section}.VOC": 1.053 * fleet["THC"], f"{section}.PM10-PRI": fleet["PM10"],
                       f"{section}.PM25-PRI": 0.97 * fleet["PM10"]}
        rows.append(evidence("US", "", year, "nonroad", values))
    write_evidence("diesels.csv", "The year's fleet of oil field diesels, above 750 hp and from 300 to 600 hp,"
                   " with wear.\nVOC is 1.053 of THC and PM2.5 is 0.97 of PM10, as NONROAD has them.", rows)


def yardstick() -> None:
    codes = ["NOX", "VOC", "CO", "SO2", "PM10-PRI", "PM25-PRI"]
    sums: dict[tuple[str, str], dict[str, float]] = defaultdict(lambda: dict.fromkeys(codes, 0))
    for row in read("totals/nei-oil-gas-by-state/production_2011_2017.csv"):
        sums[row["state"], row["year"]][row["pollutant"]] += number(row, "tons")
    write("nei-totals.csv", "Short tons a year from oil and gas production in EPA's National Emissions Inventory, as"
          " PNNL summed them\nto sectors. They hold some point and midstream sources, and no refineries.",
          [{"state": state, "year": year} | {code: f"{tons:.0f}" for code, tons in own.items()}
           for (state, year), own in sorted(sums.items())])


if __name__ == "__main__":
    for table in (basins, gas_content, analyses, basin_values, equipment, unloading, national_years, flaring, diesels,
                  yardstick):
        table()
