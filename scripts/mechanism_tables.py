#!/usr/bin/env python3
"""Derives the tables in data/mechanisms from EPA's profiles and the models' own sources.

Usage: scripts/mechanism_tables.py SPECIATE S2S CMAQ CAMX SPECIES_DATABASE GEOSCHEM_CONFIG

SPECIATE is a CSV file of SPECIATE 5.2's gas profiles, with the columns profile, species_id, cas, not_voc and
weight_percent. S2S, CMAQ and CAMX are the folders of those programs' sources. The last two are GEOS-Chem's
species_database.yml and its geoschem_config.yml for full chemistry.
"""
import csv
import re
import sys
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

Row = dict[str, str]
Shares = dict[str, float]

ROOT = Path(__file__).resolve().parent.parent
OUT = ROOT / "data/mechanisms"
SPECIATE, S2S, CMAQ, CAMX, SPECIES_DATABASE, GEOSCHEM_CONFIG = map(Path, sys.argv[1:])

S2S_NAMES = {"cb6r5": "CB6R5_AE7", "cracmm2": "CRACMMv2.0", "cb6r4-camx": "CB6R4_CF2", "cb7-camx": "CB7_CF2",
             "geos-chem": "GEOSChem14.6.3"}
CMAQ_NAMES = {"cb6r5": "cb6r5_ae7_aq", "cracmm2": "cracmm2", "saprc07": "saprc07tic_ae7i_aq"}
CAMX_NUMBERS = {"cb6r4-camx": 4, "cb7-camx": 7}
# What CAMx's aerosol scheme CF takes besides the species of the gas-phase reactions.
CAMX_GASES = "NH3 HCL SQT IVOA IVOB".split()
CAMX_PARTICLES = "PSO4 PNO3 PNH4 POA PEC FPRM FCRS CPRM CCRS NA PCL PH2O".split()
# S2S-Tool's names that a model reads under another.
RENAMED = {"cracmm2": {"VROCP6ALK": "ROCP6ALK", "VROCP5ALK": "ROCP5ALK"},
           "cb6r4-camx": {"CH4": "ECH4", "IVOC": "IVOA"}, "cb7-camx": {"CH4": "ECH4", "IVOC": "IVOA"}}
METHANE = "529"
XYLENES = "1330207"
XYLENE_ISOMERS = {"95476", "106423", "108383"}
PM_PROFILES = ["91106", "91112", "SOOT"]
# GEOS-Chem's own division of fresh carbon into what takes up water and what does not (its HEMCO_Config.rc).
GEOS_CHEM_PARTICLES = {"PEC": {"BCPI": 0.2, "BCPO": 0.8}, "POC": {"OCPI": 0.5, "OCPO": 0.5}, "PSO4": {"SO4": 1.0},
                       "PNO3": {"NIT": 1.0}, "PNH4": {"NH4": 1.0}, "PFE": {"pFe": 1.0}}


def read(path: Path) -> list[Row]:
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))


def write(name: str, comment: str, header: str, rows: Iterable[Iterable[object]]) -> None:
    lines = ["# " + line for line in [*comment.split("\n"), "Made by scripts/mechanism_tables.py."]] + [header]
    lines += [",".join(f"{cell:.7g}" if isinstance(cell, float) else str(cell) for cell in row) for row in rows]
    (OUT / name).write_text("\n".join(lines) + "\n")


def cmaq_species(folder: str) -> dict[str, str]:
    """The variables that some rule adds from every stream, with their units. In-line dust and spray are left out."""
    units: dict[str, str] = {}
    for line in (CMAQ / f"CCTM/src/MECHS/{folder}/CMAQ_Control_DESID_{folder}.nml").read_text().splitlines():
        rule = [cell.strip(" '\t") for cell in line.split("!")[0].split(",")]
        if len(rule) > 7 and rule[1] == "ALL" and rule[7] == "a" and float(rule[5]) > 0:
            if not rule[2].startswith(("PMFINE_", "PMCOARSE_")):
                is_gas = rule[2] == "SULF" or not rule[2].startswith("P") or rule[4] == "GAS" and rule[6] == "UNIT"
                units.setdefault(rule[2], "moles" if is_gas else "g")
    return units


def camx_species(number: int) -> dict[str, str]:
    code = [line for line in (CAMX / f"CMC/ebirxn{number}.f").read_text().splitlines() if line[:1] not in "cC"]
    gases = set(re.findall(r"yh\(l(\w+)\)", "\n".join(code))) | {"SULF", *CAMX_GASES}
    return {name: "moles" for name in sorted(gases)} | {name: "g" for name in CAMX_PARTICLES}


def geos_chem_species() -> dict[str, tuple[str, float]]:
    """The transported species of full chemistry, and CO2 for the carbon simulation, with unit and molar mass."""
    blocks = {block.split(":")[0].strip("'"): block for block in re.split(r"\n(?=\S)", SPECIES_DATABASE.read_text())}
    anchors = {match[1]: block for block in blocks.values() if (match := re.match(r"\S+ &(\w+)", block))}
    listing = GEOSCHEM_CONFIG.read_text().split("transported_species:")[1].split("wet_deposition:")[0]
    species = {}
    for name in [*re.findall(r"- '?(\w+)", listing), "CO2"]:
        text = blocks[name] + "".join(anchors[anchor] for anchor in re.findall(r"<< *: \*(\w+)", blocks[name]))
        mass = float(re.findall(r"\n +MW_g: *([\d.]+)", text)[0])
        species[name] = ("g" if "Is_Aerosol: true" in text else "moles", mass)
    return species


def model_species() -> list[tuple[str, str, str, float | str]]:
    rows: list[tuple[str, str, str, float | str]] = []
    for mechanism, folder in CMAQ_NAMES.items():
        rows += [(mechanism, name, unit, "") for name, unit in cmaq_species(folder).items()]
    for mechanism, number in CAMX_NUMBERS.items():
        rows += [(mechanism, name, unit, "") for name, unit in camx_species(number).items()]
    return rows + [("geos-chem", name, unit, mass) for name, (unit, mass) in geos_chem_species().items()]


def compound_shares(mechanism: str) -> tuple[dict[str, Shares], Shares]:
    """How each compound's mass is divided among the species, as S2S-Tool divides it; and the species' molar masses."""
    def is_its(row: Row) -> bool:
        return row["Mechanism"] == S2S_NAMES[mechanism]

    def name_of(row: Row) -> str:
        return RENAMED.get(mechanism, {}).get(row["Species"], row["Species"])

    masses = {name_of(row): float(row["SPEC_MW"]) for row in filter(is_its, read(S2S / "input/mechanism_mw.csv"))}
    grams: dict[str, Shares] = defaultdict(dict)
    for row in filter(is_its, read(S2S / "input/mechanism_forImport_SPECIATEv5_4.csv")):
        grams[row["SPECIES_ID"]][name_of(row)] = float(row["Moles"]) * masses[name_of(row)]
    shares = {compound: {name: part / sum(parts.values()) for name, part in parts.items()}
              for compound, parts in grams.items()}
    return shares, masses


def hap_code(compound: Row, codes: set[str]) -> str:
    """The FF10 code of a compound that is a HAP within VOC, and otherwise blank. The isomers of xylene are one."""
    numbers = {number.strip().replace("-", "") for number in compound["cas"].split(";")}
    if numbers <= XYLENE_ISOMERS | {XYLENES}:
        return XYLENES
    return numbers.pop() if len(numbers) == 1 and numbers <= codes else ""


def organic_rows(mechanism: str, read_by_model: set[str]) -> list[tuple[str, str, str, float, float | str]]:
    shares, masses = compound_shares(mechanism)
    haps = {row["code"] for row in read(ROOT / "data/voc-haps.csv")}
    used = {row["profile"] for row in read(ROOT / "data/speciation/profiles.csv") if row["pollutant"] == "VOC"}
    compounds = read(SPECIATE)
    totals: Shares = defaultdict(float)
    for compound in compounds:
        totals[compound["profile"]] += float(compound["weight_percent"])
    sums: dict[tuple[str, str, str], float] = defaultdict(float)
    pure: dict[str, Shares] = {}
    for compound in compounds:
        code = "CH4" if compound["species_id"] == METHANE else hap_code(compound, haps)
        own = {name if name in read_by_model else "": share for name, share in shares[compound["species_id"]].items()}
        if code and "" not in own:
            pure[code] = own
        if compound["profile"] not in used:
            continue
        part = code if code and "" not in own else "exempt" if compound["not_voc"] == "1" else "other"
        for name, share in shares[compound["species_id"]].items():
            weight = float(compound["weight_percent"]) / totals[compound["profile"]]
            sums[compound["profile"], part, name if name in read_by_model else ""] += weight * share
    sums |= {("", code, name): share for code, own in pure.items() for name, share in own.items()}
    return [(*key, mass, masses.get(key[2], "")) for key, mass in sorted(sums.items()) if mass > 0]


def s2s_particles(name: str, profile: str) -> Shares:
    lines = next((S2S / "output").glob(f"gspro.{name}.*.txt")).read_text().splitlines()
    return {cells[2]: float(cells[3]) for cells in map(str.split, lines) if cells[0] == profile}


def particle_shares(mechanism: str, profile: str) -> Shares:
    """CMAQ's species follow from CAMx's: POA is split, and the metals are taken out of FPRM."""
    if profile == "SOOT":  # what a method's flares emit is black carbon
        return GEOS_CHEM_PARTICLES["PEC"] if mechanism == "geos-chem" else {"PEC": 1.0}
    camx = s2s_particles("PM-AE6_CRITERIA_PM.CAMX", profile)
    if mechanism in CAMX_NUMBERS:
        return {name: share for name, share in camx.items() if name != "POC"}  # POA holds it
    organic = {"POC": camx["POC"], "PNCOM": camx["POA"] - camx["POC"]}
    shares = {name: share for name, share in camx.items() if name not in ("POC", "POA", "FPRM")}
    residue = s2s_particles("PM-AE6_INTEGRATE_RESID_PM_PM.CMAQ", profile)  # in proportion to the nitrate
    metals = {name: part * camx["PNO3"] / residue["PNO3"] for name, part in residue.items()
              if name not in shares and name != "PMOTHR"}
    shares |= metals | {"PMOTHR": camx["FPRM"] - sum(metals.values())}
    if mechanism == "cracmm2":  # AROCN2ALK is the volatility N2
        bins = s2s_particles("PM-CR2_INTEGRATE_TOM_PM.CMAQ", profile)
        return shares | {kind + name[4:6]: mass * part for kind, mass in organic.items() for name, part in bins.items()}
    shares |= organic
    if mechanism != "geos-chem":
        return shares
    own = {name: shares[kind] * part for kind, parts in GEOS_CHEM_PARTICLES.items() if kind in shares
           for name, part in parts.items()}
    return own | {"": 1 - sum(own.values())}


def main() -> None:
    species = model_species()
    write("species.csv", """The species that each mechanism's model reads from an emission file, in moles or in grams.
Sources: the rules that CMAQ 5.5 ships (CMAQ_Control_DESID_*.nml); the reactions of CAMx 7.20, with its aerosol
scheme CF; and GEOS-Chem 14.7's transported species, with the molar masses of its species_database.yml.""",
          "mechanism,species,unit,grams_per_mole", species)
    for mechanism in S2S_NAMES:
        rows = organic_rows(mechanism, {row[1] for row in species if row[0] == mechanism})
        rows += [(profile, "PM2_5", name, share, 1.0 if name else "") for profile in PM_PROFILES
                 for name, share in sorted(particle_shares(mechanism, profile).items())]
        rows.append(("", "CO2", "CO2", 1.0, 44.01) if mechanism == "geos-chem" else
                    ("", "PMC", "CPRM" if mechanism in CAMX_NUMBERS else "PMC", 1.0, 1.0))
        write(f"{mechanism}.csv", """\
Grams of each species in a gram of a profile's organic gases (TOG), or of its PM2.5.
The part is methane, a HAP by its FF10 code, the other VOC, or what is exempt from VOC, such as ethane. A row with no
profile is for a gram of that part alone, and PMC is coarse particles. A blank species is mass that the model lacks.
Sources: the profiles of US EPA's SPECIATE 5.2, divided among the species by the tables of its S2S-Tool (2026).""",
              "profile,part,species,grams,grams_per_mole", rows)


main()
