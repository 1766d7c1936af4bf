// The sections below the map, and the page's start.
/* global DATA, Explorer, byId, element, whole, percent, sortableTable, barChart, fillSelect, sourcesOn, sumBy */
/* global countyName, stateName, sccName, showAnswer, describeGroup */

function showCharts() {
  const pollutant = Number(byId("pollutant").value);
  const { code, name } = DATA.pollutants[pollutant];
  /** @type {<K>(keyOf: (source: Source) => K, nameOf: (key: K) => string) => {name: string, values: number[]}[]} */
  const itemsBy = (keyOf, nameOf) => {
    const years = DATA.years.map((_, year) => sumBy(sourcesOn(year, 0).filter((source) => source.pollutant === pollutant), keyOf, (source) => source.tons));
    return [...new Set(years.flatMap((sums) => [...sums.keys()]))].map((key) => ({ name: nameOf(key), values: years.map((sums) => sums.get(key) ?? 0) }));
  };
  const unit = `tons in ${DATA.years.map(({ year }) => year).join(" (solid) and ")}${DATA.years.length > 1 ? " (striped)" : ""}`;
  const owners = Object.entries(DATA.owners).map(([owner, tons]) => ({ name: owner, values: [tons[code] ?? 0] }));
  const states = itemsBy((source) => stateName(source.county), String);
  byId("charts").replaceChildren(
    barChart(`${name} by source, ${unit}`, itemsBy((source) => source.scc, sccName)),
    barChart(`${name} by county, ${unit}`, itemsBy((source) => source.county, countyName)),
    ...(states.length > 1 ? [barChart(`${name} by state, ${unit}`, states)] : []),
    ...(owners.length > 1 ? [barChart(`${name} by owner, tons in ${DATA.years[0].year}`, owners)] : []),
  );
}

function showTables() {
  const shown = DATA.pollutants.slice(0, DATA.years.length > 1 ? 4 : 6);
  const heads = DATA.years.flatMap(({ year }) => shown.map(({ name }) => (DATA.years.length > 1 ? `${name} ${year}` : name)));
  /** @param {(source: Source) => number} keyOf */
  const tonsBy = (keyOf) => {
    /** @type {Map<number, number[]>} */
    const rows = new Map();
    DATA.years.forEach((_, year) => {
      for (const source of sourcesOn(year, 0).filter(({ pollutant }) => pollutant < shown.length)) {
        const row = rows.get(keyOf(source)) ?? heads.map(() => 0);
        row[year * shown.length + source.pollutant] += source.tons;
        rows.set(keyOf(source), row);
      }
    });
    return [...rows].sort((a, b) => b[1][0] - a[1][0]);
  };
  const measured = DATA.grids.filter((grid) => Object.keys(grid.misplaced).length > 0);
  const wrongCell = (/** @type {number} */ scc) =>
    measured.map(({ misplaced }) => misplaced[DATA.sccs[scc].code]).map((value) => (value === undefined ? null : { value, text: percent(value) }));
  const totals = tonsBy(() => 0)[0]?.[1] ?? [];
  const sources = tonsBy((source) => source.scc).map(([scc, tons]) => [sccName(scc), DATA.sccs[scc].code, ...tons, ...wrongCell(scc)]);
  const counties = tonsBy((source) => source.county).map(([county, tons]) => [countyName(county), DATA.counties[county].code, ...tons]);
  const owners = Object.entries(DATA.owners).map(([owner, tons]) => [owner, ...shown.map(({ code }) => tons[code] ?? 0)]);
  byId("tables").append(
    element("h3", {}, "By source, tons a year"),
    sortableTable("By source", ["Source", "SCC", ...heads, ...measured.map(({ name }) => `Moved*, ${name}`)], sources, ["Total", "", ...totals, ...measured.map(() => null)]),
    element("p", { class: "soft small" }, measured.length > 0 ? "* The share of the tons that the surrogate puts in another cell than their well's own." : ""),
    element("h3", {}, "By county, tons a year"),
    sortableTable("By county", ["County", "FIPS", ...heads], counties, ["Total", "", ...totals]),
  );
  if (owners.length < 2) return;
  byId("tables").append(element("h3", {}, `By owner, tons in ${DATA.years[0].year}`), sortableTable("By owner", ["Owner", ...shown.map(({ name }) => name)], owners));
}

/**
 * @param {string} title
 * @param {string[]} heads of what is compared, and of the published figure
 * @param {Comparison[]} rows
 * @param {string} remark
 */
function comparison(title, [what, theirs], rows, remark) {
  const cells = rows.map(([state, name, ours, published, year]) => [state, name, ours, published, year, { value: ours / published, text: percent(ours / published) }]);
  const table = sortableTable(title, ["State", what, "This run", theirs, "of", "Share"], cells);
  return rows.length > 0 ? [element("div", {}, element("h3", {}, title), table, element("p", { class: "soft small" }, remark))] : [];
}

function rangeTable() {
  const { ranges, meaningOfRanges } = DATA.yardsticks;
  const rows = DATA.pollutants.filter(({ code }) => code in ranges).map(({ code, name }) => [name, ...ranges[code]]);
  const title = "Tons by other sourced values";
  return rows.length > 0 ? [element("div", {}, element("h3", {}, title), sortableTable(title, ["Pollutant", "Low", "High"], rows), element("p", { class: "soft small" }, meaningOfRanges))] : [];
}

function showYardsticks() {
  const { production, emissions } = DATA.yardsticks;
  byId("yardsticks").hidden = byId("to-yardsticks").hidden = production.length + emissions.length === 0;
  byId("comparisons").append(
    ...comparison("Production beside EIA's", ["Product", "EIA"], production, "EIA's figure is the whole state's. Files that cover a state and a year come within a few percent of that year's."),
    ...comparison("Tons beside the NEI's", ["Pollutant", "NEI"], emissions, "The NEI's tons are the whole state's from oil and gas production, and good to a factor of two. This run's count its point sources, and lack what was not estimated."),
    ...rangeTable(),
  );
}

function showFindings() {
  const groups = DATA.findings.map((group) =>
    element(
      "details",
      {},
      element("summary", {}, element("b", {}, `${group.what[0].toUpperCase()}${group.what.slice(1)}: `), describeGroup(group)),
      sortableTable(group.what, ["Where", "Well", "Why", "Oil, bbl", "Gas, MCF"], group.rows),
      element("p", { class: "soft" }, group.count > group.rows.length ? `The ${group.rows.length} largest of ${whole(group.count)}; findings.csv has all.` : ""),
    ),
  );
  byId("findings").append(...(groups.length > 0 ? groups : ["Every record was used as it stands."]));
}

/**
 * One row for each value, under its dotted key.
 * @param {string} key
 * @param {unknown} value
 * @returns {string[][]}
 */
function settingRows(key, value) {
  const isPlain = (/** @type {unknown} */ item) => typeof item !== "object" || item === null;
  if (isPlain(value)) return [[key, String(value)]];
  if (Array.isArray(value) && value.every(isPlain)) return [[key, value.join(", ")]];
  const nameOf = (/** @type {string} */ name) => (Array.isArray(value) ? `${key} ${Number(name) + 1}` : [key, name].filter(Boolean).join("."));
  return Object.entries(Object(value)).flatMap(([name, item]) => settingRows(nameOf(name), item));
}

/** Paper cannot be unfolded. */
function unfoldForPrint() {
  /** @type {Element[]} */
  let folded = [];
  window.addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll("#attention details:not([open])")];
    for (const details of folded) details.toggleAttribute("open", true);
  });
  window.addEventListener("afterprint", () => folded.forEach((details) => details.toggleAttribute("open", false)));
}

function showSettings() {
  const { version, libraries, settings, inputs } = DATA.run;
  const inputRows = (/** @type {boolean} */ shipped) => inputs.filter(({ file }) => file.startsWith("wellgrid:") === shipped).map(({ file, sha256 }) => [file, sha256]);
  byId("settings").append(
    element("p", { class: "soft" }, `wellgrid ${version}; ${libraries}`),
    sortableTable("Settings", ["Setting", "Value"], settingRows("", settings)),
    element("h3", {}, "Inputs"),
    sortableTable("Inputs", ["File", "SHA-256"], inputRows(false)),
    element("details", {}, element("summary", {}, "The program's own data files"), sortableTable("Data files", ["File", "SHA-256"], inputRows(true))),
  );
}

document.title = byId("title").textContent = `Oil and gas emissions on the grid, ${DATA.years.map(({ year }) => year).join(" and ")}`;
byId("subtitle").textContent = `Inventory: ${DATA.methods}. Surrogates: ${DATA.set} set.`;
showAnswer();
Object.assign(window, { explorer: new Explorer() });
fillSelect("pollutant", DATA.pollutants.map(({ name }, i) => [i, name]));
byId("pollutant").addEventListener("change", showCharts);
byId("breakdown").hidden = DATA.pollutants.length === 0;
if (DATA.pollutants.length > 0) showCharts();
showYardsticks();
showTables();
showFindings();
showSettings();
unfoldForPrint();
