// The page's sections.
/* global DATA, Explorer, byId, element, amount, percent, sortableTable, barChart, fillSelect, sourcesOn, sumBy */
/* global countyName, sccName */

/**
 * By pollutant.
 * @param {Source[]} sources
 * @param {"tons" | "onGrid" | "filled"} part
 */
function totalsOf(sources, part) {
  const sums = sumBy(sources, (source) => source.pollutant, (source) => source[part]);
  return DATA.pollutants.map((_, i) => sums.get(i) ?? 0);
}

function showCards() {
  /** @type {(label: string, value: string, remark: string) => HTMLElement} */
  const card = (label, value, remark) => element("div", { class: "card" }, label, element("strong", {}, value), element("span", { class: "soft" }, remark));
  const [base, future] = DATA.years.map((_, year) => totalsOf(sourcesOn(year, 0), "tons"));
  const cards = DATA.pollutants.slice(0, 2).map(({ name }, i) => card(name, amount(base[i]), `tons a year${future ? `; ${amount(future[i])} in ${DATA.years[1].year}` : ""}`));
  DATA.grids.slice(0, base.length > 0 ? 3 : 0).forEach((grid, i) => {
    const [onGrid, filled] = [totalsOf(sourcesOn(0, i), "onGrid")[0], totalsOf(sourcesOn(0, i), "filled")[0]];
    cards.push(card(`On ${grid.name}`, percent(onGrid / base[0]), `of ${DATA.pollutants[0].name}; ${percent(filled / base[0])} gap-filled`));
  });
  const { read, active, withoutPosition, withoutCounty } = DATA.wells;
  if (read > 0) {
    cards.push(card("Wells used", amount(active - withoutCounty), `of ${amount(read)} read; ${amount(read - active)} idle, ${amount(withoutCounty)} set aside, ${amount(withoutPosition)} unlocated`));
  }
  byId("cards").append(...cards);
}

function showLedger() {
  const rows = DATA.years.flatMap(({ year }, y) =>
    DATA.grids.flatMap((grid, g) => {
      const [tons, onGrid, filled] = /** @type {const} */ (["tons", "onGrid", "filled"]).map((part) => totalsOf(sourcesOn(y, g), part));
      return DATA.pollutants.slice(0, 4).map(({ name }, p) => [DATA.years.length > 1 ? `${grid.name}, ${year}` : grid.name, name, tons[p], onGrid[p], tons[p] - onGrid[p], filled[p]]);
    }),
  );
  byId("ledger").append(sortableTable("Ledger", ["Grid", "Pollutant", "Tons", "On the grid", "Off it", "Gap-filled"], rows));
}

/** @param {FindingGroup} group */
function describeGroup({ what, action, count, oil, gas }) {
  const volumes = [oil ? `${amount(oil)} bbl of oil` : "", gas ? `${amount(gas)} MCF of gas` : ""].filter(Boolean);
  return [`${what}: ${amount(count)} ${action}`, ...volumes].join(", ");
}

/** Faults first; then whatever has a size, by its share of the tons or of the production; then what has none. */
function showAttention() {
  const sized = DATA.findings
    .filter(({ action }) => action !== "noted")
    .map((group) => ({
      share: Math.max(Math.abs(group.oil) / (DATA.wells.oil || Infinity), Math.abs(group.gas) / (DATA.wells.gas || Infinity)),
      label: group.action === "changed" ? "Changed" : "Set aside",
      text: describeGroup(group),
    }));
  DATA.grids.forEach((grid, g) => {
    const [tons, onGrid, filled] = /** @type {const} */ (["tons", "onGrid", "filled"]).map((part) => totalsOf(sourcesOn(0, g), part)[0]);
    const part = (/** @type {number} */ value) => `${amount(value)} tons of ${DATA.pollutants[0].name} (${percent(value / tons)})`;
    if (tons - onGrid > 1e-7 * tons) sized.push({ share: 1 - onGrid / tons, label: `Off ${grid.name}`, text: part(tons - onGrid) });
    if (filled > 0 && g === 0) sized.push({ share: filled / tons, label: "Gap-filled", text: `${part(filled)} are placed by a fallback, for want of located weight` });
  });
  /** @type {(label: string, text: string, grave?: boolean) => HTMLElement} */
  const item = (label, text, grave) => element("li", { class: grave ? "grave" : "" }, element("b", {}, `${label}: `), text);
  const items = [
    ...DATA.problems.map((text) => item("SMOKE check", text, true)),
    ...sized.sort((a, b) => b.share - a.share).map(({ label, text, share }) => item(label, text, share > 0.05)),
    ...DATA.gaps.map((text) => item("Not estimated", text)),
    ...DATA.warnings.map((text) => item("Warning", text)),
    ...DATA.notes.map((text) => item("Note", text)),
  ];
  if (DATA.problems.length === 0) items.push(item("SMOKE check", "passed. SMOKE would lose no tons but over a grid's edge."));
  byId("attention").append(...items);
}

function showCharts() {
  const pollutant = Number(byId("pollutant").value);
  const { code, name } = DATA.pollutants[pollutant];
  /** @type {(keyOf: (source: Source) => number, nameOf: (key: number) => string) => {name: string, values: number[]}[]} */
  const itemsBy = (keyOf, nameOf) => {
    const years = DATA.years.map((_, year) => sumBy(sourcesOn(year, 0).filter((source) => source.pollutant === pollutant), keyOf, (source) => source.tons));
    return [...new Set(years.flatMap((sums) => [...sums.keys()]))].map((key) => ({ name: nameOf(key), values: years.map((sums) => sums.get(key) ?? 0) }));
  };
  const unit = `tons in ${DATA.years.map(({ year }) => year).join(" (solid) and ")}${DATA.years.length > 1 ? " (striped)" : ""}`;
  const owners = Object.entries(DATA.owners).map(([owner, tons]) => ({ name: owner, values: [tons[code] ?? 0] }));
  byId("charts").replaceChildren(
    barChart(`${name} by source, ${unit}`, itemsBy((source) => source.scc, sccName)),
    barChart(`${name} by county, ${unit}`, itemsBy((source) => source.county, countyName)),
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
  const wrongCell = (/** @type {number} */ scc) => measured.map((grid) => (DATA.sccs[scc].code in grid.misplaced ? Math.round(1000 * grid.misplaced[DATA.sccs[scc].code]) / 10 : null));
  const sources = tonsBy((source) => source.scc).map(([scc, tons]) => [sccName(scc), DATA.sccs[scc].code, ...tons, ...wrongCell(scc)]);
  const counties = tonsBy((source) => source.county).map(([county, tons]) => [countyName(county), DATA.counties[county].code, ...tons]);
  const owners = Object.entries(DATA.owners).map(([owner, tons]) => [owner, ...shown.map(({ code }) => tons[code] ?? 0)]);
  byId("tables").append(
    element("h3", {}, "By source, tons a year"),
    sortableTable("By source", ["Source", "SCC", ...heads, ...measured.map(({ name }) => `% in another cell than its well's, ${name}`)], sources),
    element("h3", {}, "By county, tons a year"),
    sortableTable("By county", ["County", "FIPS", ...heads], counties),
    element("h3", {}, `By owner, tons in ${DATA.years[0].year}`),
    sortableTable("By owner", ["Owner", ...shown.map(({ name }) => name)], owners),
  );
}

function showFindings() {
  const groups = DATA.findings.map((group) =>
    element(
      "details",
      {},
      element("summary", {}, describeGroup(group)),
      sortableTable(group.what, ["Where", "Well", "Why", "Oil, bbl", "Gas, MCF"], group.rows),
      element("p", { class: "soft" }, group.count > group.rows.length ? `The ${group.rows.length} largest; findings.csv has all.` : ""),
    ),
  );
  byId("findings").append(...(groups.length > 0 ? groups : ["Every record was used as it stands."]));
}

function showSettings() {
  const { version, libraries, settings, inputs } = DATA.run;
  const inputRows = (/** @type {boolean} */ shipped) => inputs.filter(({ file }) => file.startsWith("wellgrid:") === shipped).map(({ file, sha256 }) => [file, sha256]);
  byId("settings").append(
    element("p", { class: "soft" }, `wellgrid ${version}; ${libraries}`),
    sortableTable("Settings", ["Setting", "Value"], Object.entries(settings).map(([key, value]) => [key, typeof value === "string" ? value : JSON.stringify(value)])),
    element("h3", {}, "Inputs"),
    sortableTable("Inputs", ["File", "SHA-256"], inputRows(false)),
    element("details", {}, element("summary", {}, "The program's own data files"), sortableTable("Data files", ["File", "SHA-256"], inputRows(true))),
  );
}

document.title = byId("title").textContent = `Oil and gas emissions on the grid, ${DATA.years.map(({ year }) => year).join(" and ")}`;
byId("subtitle").textContent = `Inventory: ${DATA.methods}. Surrogates: ${DATA.set} set.`;
showCards();
showLedger();
showAttention();
Object.assign(window, { explorer: new Explorer() });
fillSelect("pollutant", DATA.pollutants.map(({ name }, i) => [i, name]));
byId("pollutant").addEventListener("change", showCharts);
if (DATA.pollutants.length > 0) showCharts();
showTables();
showFindings();
showSettings();
