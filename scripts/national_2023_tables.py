#!/usr/bin/env python3
"""Derives the tables that national-2023 adds, and carries data/totals/eia-state-production.csv on to 2023.

Usage: scripts/national_2023_tables.py DATA, as for scripts/national_tables.py, which is to be run first.
"""
import csv
from collections import Counter, defaultdict
from collections.abc import Mapping

from national_tables import (METHANE, OUT, ROOT, Inventory, Row, Values, analysis, evidence, number, read, total,
                             write, write_evidence)

YEARS = range(2011, 2024)
MCF_A_BARREL = 6
LAST_OLD_ENGINE, FIRST_2011_ENGINE = 2007, 2011  # the years in which subpart JJJJ's two limits begin
RETIREMENT = 0.025  # of gas engines in a year, in EPA's 2016v1 platform
OFFSHORE = {"Alabama State": "AL", "Alaska State": "AK", "California State": "CA", "Louisiana State": "LA",
            "Texas State": "TX", "Central GOM": "gulf", "Western GOM": "gulf"}
NOT_ENGINES = {"CA": "much of it raises steam for heavy oil, and is burnt in no engine",
               "AK": "much of it is likely to be burnt in turbines"}
PRODUCTION = ROOT / "data/totals/eia-state-production.csv"


def own_table(name: str) -> list[Row]:
    with open(OUT / name, encoding="utf-8") as file:
        return list(csv.DictReader(line for line in file if line[0] != "#"))


def activity_by_state() -> dict[tuple[str, int], Counter[str]]:
    """In thousand bbl, MMcf of dry gas, and wells. `energy` is in MMcf too."""
    sums: dict[tuple[str, int], Counter[str]] = defaultdict(Counter)
    for row in read("totals/eia-state-activity/district_year.csv"):
        state = OFFSHORE.get(" ".join(row["district"].split()[:2]), row["state"])
        for column in list(row)[4:]:
            kind = "oil" if column.endswith("mmbbl") else "gas" if column.endswith("bcf") else "wells"
            amount = round(number(row, column) * (1 if kind == "wells" else 1000))
            energy = amount * {"oil": MCF_A_BARREL, "gas": 1, "wells": 0}[kind]
            values = {kind: amount, "energy": energy}
            if "tight" in column or "shale" in column:
                values |= {"tight " + name: value for name, value in values.items()}
            for place in [state] + ([] if state in ("gulf", "OCS") else ["US"]):
                sums[place, int(row["year"])].update(values)
    return sums


ACTIVITY = activity_by_state()
STATES = sorted({state for state, _ in ACTIVITY} - {"gulf", "OCS"})


def production() -> dict[tuple[str, int], Row]:
    with open(PRODUCTION, encoding="utf-8") as file:
        rows = {(row["state"], int(row["year"])): row | {"dry_gas_mmcf": ""}
                for row in csv.DictReader(line for line in file if line[0] != "#") if int(row["year"]) < 2020}
    for state in {state for state, _ in rows}:
        known = [year for year in range(2011, 2020)
                 if rows.get((state, year), {}).get("gas_mmcf") and ACTIVITY[state, year]["gas"]]
        for year in range(2020, 2024):
            oil, dry = ACTIVITY[state, year]["oil"], ACTIVITY[state, year]["gas"] if known else 0
            gross = dry and dry * number(rows[state, known[-1]], "gas_mmcf") / ACTIVITY[state, known[-1]]["gas"]
            if oil or dry:
                rows[state, year] = {"state": state, "year": str(year), "oil_thousand_bbl": str(oil or ""),
                                     "gas_mmcf": str(round(gross) or ""), "dry_gas_mmcf": str(dry or "")}
    write(str(PRODUCTION), """\
Yearly production by the US Energy Information Administration: crude oil in thousand barrels, and gross withdrawals of
natural gas in million cubic feet. "gulf" is the federal Gulf of Mexico. The years to 2019 are sums of its monthly
series, and blank if they lack a month. Later ones are from the inputs of its Annual Energy Outlook 2025, which have dry
gas only: their gross gas is that, times the state's gross over dry in the last year that has both.""",
          [row for _, row in sorted(rows.items())])
    return rows


def doubt_of(state: str, year: int, rates: dict[tuple[str, int], float]) -> str:
    rate, usual = rates.get((state, year), 0), rates["US", year]
    jumps = [other for other in (year - 1, year + 1) if (state, other) in rates
             and not 0.5 <= rates[state, other] / (rate or 1) <= 2]
    if not rate:
        return "EIA has none for that year, so another year's rate or the nation's is used"
    if not 1 / 3 <= rate / usual <= 3:
        return f"it is {100 * rate:.2f} % of the state's production, and the nation's is {100 * usual:.1f} %"
    if jumps:
        return (f"it is {100 * rate:.2f} % of the state's production, but {100 * rates[state, jumps[0]]:.2f} %"
                f" in {jumps[0]}")
    return NOT_ENGINES.get(state, "")


def lease_fuel() -> None:
    produced = production()
    sums: dict[tuple[str, int], list[float]] = defaultdict(lambda: [0, 0])
    for row in read("totals/eia-lease-fuel/state_year.csv"):
        key = row["state"], int(row["year"])
        own = produced.get(key, {})
        energy = (MCF_A_BARREL * float(own.get("oil_thousand_bbl") or ACTIVITY[key]["oil"])
                  + float(own.get("gas_mmcf") or ACTIVITY[key]["gas"]))
        if key[1] in YEARS and key[0] in STATES and energy > 0 and number(row, "lease_fuel_bcf") > 0:
            for place in (key, ("US", key[1])):
                sums[place] = [sums[place][0] + 1000 * number(row, "lease_fuel_bcf"), sums[place][1] + energy]
    rates = {key: fuel / energy for key, (fuel, energy) in sorted(sums.items())}
    write_evidence("lease-fuel.csv", "Lease fuel over production, which is gross gas and 6 MCF for each barrel.",
                   [evidence(place, "", year, "eia-fuel", {"lease_fuel.rate": rate})
                    for (place, year), rate in rates.items()])
    write("doubted-fuel.csv", """\
The lease fuel that is not to be taken on trust. Its rate is over three times or under a third of the nation's, or is
over twice or under half of that in the year before or after, or it is known to feed other things than engines.""",
          [{"state": state, "year": str(year), "why": why} for state in STATES for year in YEARS
           if (why := doubt_of(state, year, rates))])


def fleets() -> None:
    """Engines are in proportion to production. What growth and retirement call for is of that year's make."""
    rows = []
    for state in STATES:
        stock = [float(ACTIVITY[state, LAST_OLD_ENGINE]["energy"]), 0.0, 0.0]
        latest = ACTIVITY[state, LAST_OLD_ENGINE]
        for year in range(LAST_OLD_ENGINE + 1, 2031):
            latest = ACTIVITY[state, year] if ACTIVITY[state, year]["energy"] else latest
            needed = latest["energy"]
            if not needed:
                continue
            stock = [part * min(1, needed / (sum(stock) or 1)) * (1 - RETIREMENT) for part in stock]
            stock[2 if year >= FIRST_2011_ENGINE else 1] += needed - sum(stock)
            if year >= YEARS.start:
                rows.append(evidence(state, "", year, "turnover", {
                    "engine_fleet.old": stock[0] / needed,
                    "engine_fleet.of_2008": stock[1] / ((stock[1] + stock[2]) or 1),
                    "engine_fleet.conventional": 1 - latest["tight energy"] / needed}))
    write_evidence("fleets.csv", "The gas engines of each state. Production after 2023 is taken to stay level.", rows)


def depths() -> None:
    with open(ROOT / "data/places/counties.csv", encoding="utf-8") as file:
        counties = list(csv.DictReader(line for line in file if line[0] != "#"))
    with open(ROOT / "data/places/states.csv", encoding="utf-8") as file:
        postal = {row["fips"].zfill(2): row["postal"]
                  for row in csv.DictReader(line for line in file if line[0] != "#")}

    def letters(name: str) -> str:
        return "".join(filter(str.isalpha, name.upper()))

    codes = {(postal.get(row["fips"][:2]), letters(row["name"])): row["fips"] for row in reversed(counties)}
    plays: dict[str, list[Row]] = defaultdict(list)
    for row in read("totals/eia-state-activity/play_county_depth.csv"):
        county = codes.get((row["state"], letters(row["play_state_county"].split("_")[2])))
        for place in filter(None, ("US", row["state"], county)):
            plays[place].append(row)

    def mean(rows: list[Row], column: str) -> float:
        return sum(number(row, column) * number(row, "past_wells") for row in rows) / total(rows, "past_wells")

    rows = [evidence(place, "", None, "eia-plays", {"new_wells.depth": mean(its, "drill_depth_ft"),
                                                    "new_wells.lateral": mean(its, "lateral_ft")})
            for place, its in sorted(plays.items()) if total(its, "past_wells") > 0]
    tight = {(state, year): ACTIVITY[state, year]["tight wells"] / ACTIVITY[state, year]["wells"]
             for state in STATES for year in YEARS if ACTIVITY[state, year]["wells"]}
    rows += [evidence(state, "", year, "eia-drilled", {"new_wells.tight": share})
             for (state, year), share in tight.items()]
    surveyed = mean(plays["MT"], "drill_depth_ft") + tight["MT", 2011] * mean(plays["MT"], "lateral_ft")
    rows.append(evidence("US", "", None, "eia-montana", {"new_wells.surveyed_depth": surveyed}))
    write_evidence("new-wells.csv", "Typical depths, weighted by the plays' wells, and the share of the wells drilled"
                   " that are in tight\nrock or shale.", rows)


def still_vent(*profiles: str) -> Values:
    return analysis("still_vent", [row for row in read("factors/speciate-oil-gas/species.csv")
                                   if row["profile"] in profiles])


def dehydrators() -> None:
    rows = [evidence(place, "", None, "speciate " + " and ".join(profiles), still_vent(*profiles))
            for place, profiles in (("basin 575", ["95420"]), ("basin 595", ["PNCDH"]), ("US", ["95420", "PNCDH"]))]
    for year in range(2011, 2020):
        gas = Inventory("natural gas", year)
        rows.append(evidence("US", "gas cbm", year, "ghgi", {
            "dehydrators.still": gas.kg("Dehydrator Vents") / gas.kg("Kimray", "Dehydrator Vents")}))
    write_evidence("dehydrators.csv", "What a dehydrator's still vents, and its share of the methane.", rows)


def leak_rates() -> Values:
    """The GHG Inventory's kg of methane a year, as scf of the nation's gas an hour."""
    kg_a_scf = 16.043 / 379 * 0.45359
    methane = {row["wells"]: number(row, "gas_analysis.methane") for row in own_table("gas-content.csv")
               if row["place"] == "US"}
    kg = {(row["system"], row["source"]): number(row, "2019") for row in METHANE if row["segment"] == "PROD"}
    crude = {"wellheads": "Oil Wellheads (light crude)", "separators": "Separators (light crude)",
             "meters": "Headers (light crude)", "compressors": "Compressors",
             "heaters": "Heater/Treaters (light crude)"}
    gas = {"wellheads": "Gas Wells with Hydraulic Fracturing", "separators": "Separators", "meters": "Meters/Piping",
           "compressors": "Compressors", "dehydrators": "Dehydrators", "heaters": "Heaters"}
    return {f"{section}_service_leaks.{name}": kg[system, source] / kg_a_scf / methane[wells] / 8760
            for section, system, wells, names in (("crude", "petroleum", "oil", crude),
                                                  ("gas", "natural gas", "gas", gas))
            for name, source in names.items()}


def alternatives() -> None:
    rows: list[Row] = []

    def add(choice: str, categories: str, source: str, values: Mapping[str, float | str | None]) -> None:
        rows.extend({"choice": choice, "categories": categories, "source": source, "factor": name,
                     "value": value if isinstance(value, str) else f"{value:.4g}"}
                    for name, value in values.items() if value is not None)

    lean = next(row for row in read("factors/ap42-gas-engines/factors.csv") if row["engine"] == "4-stroke lean burn")
    add("old engines", "compressors", "AP-42 section 3.2, 4-stroke lean burn; second hand",
        {"uncontrolled_engines." + code: number(lean, name)
         for code, name in (("NOX", "NOX"), ("CO", "CO"), ("VOC", "VOC"), ("50000", "formaldehyde"))})
    add("age of the engines", "compressors", "EIA: those of shale and tight wells are new, and no others",
        {"engine_fleet.old": "conventional"})
    add("lease fuel", "compressors", "EIA, the nation's rate", {"lease_fuel.rate": "US"})
    bleeds = {row["name"]: number(row, "value") for row in read("factors/cfr-factors/factors.csv")
              if row["group"] == "pneumatics before 2024 rule"}
    add("controllers", "pneumatic_devices", "40 CFR 98 Table W-1A, before 2024",
        {"bleed_rates.high_bleed": bleeds["continuous high bleed"], "bleed_rates.intermittent": bleeds["intermittent"],
         "bleed_rates.low_bleed": bleeds["continuous low bleed"]})
    add("leaks", "fugitives", "EPA's GHG Inventory, 2019", leak_rates())
    add("tanks", "tanks", "EPA's GHG Inventory, the nation's methane a barrel", {"tanks.methane": "US"})
    flares = "flaring reported_flaring satellite_flaring"
    add("flares", flares, "40 CFR 98.233(n) of 2024, tier 1; second hand", {"flares.gas_efficiency": 0.98})
    add("flares", flares, "Great Plains Table B-1", {"flares.gas_efficiency": 0.9})
    for end, grams in (("least", 0.13), ("most", 6.4)):
        add("soot", flares, f"the {end} in the trials of Chen and others (2022)",
            {"flare_soot.base": grams, "flare_soot.scale": 0})
    for profile in ("95420", "PNCDH"):
        add("still vents", "dehydrators", "SPECIATE 5.2, profile " + profile, still_vent(profile))
    write("alternatives.csv", """\
The other sourced values, from which a total's range is made. The rows of one choice and source go together, and change
these categories only. A value is in the unit of ../national-2023.toml. US stands for the nation's value in place of a
nearer one, and any other word for that factor of the same section.""", rows)


for table in (lease_fuel, fleets, depths, dehydrators, alternatives):
    table()
