// The top of the page: the totals, the ledger, and what needs attention.
/* global DATA, byId, element, amount, whole, percent, sortableTable, sourcesOn, totalsOf */
/* exported showAnswer, describeGroup */

const GRAVE_SHARE = 0.05;
const MOST_CONCERNS = 6; // the rest are folded away

/**
 * One line for each pollutant.
 * @param {number} year
 * @param {number} grid
 */
function ledgerOf(year, grid) {
  const [tons, onGrid, filled] = /** @type {const} */ (["tons", "onGrid", "filled"]).map((part) => totalsOf(sourcesOn(year, grid), part));
  return DATA.pollutants.map(({ name }, p) => ({ name, tons: tons[p], onGrid: onGrid[p], off: tons[p] - onGrid[p], filled: filled[p] }));
}

/**
 * Of the first two pollutants or, if they have none, of any: the one of which the largest share is off the grid, or gap-filled.
 * @param {ReturnType<typeof ledgerOf>} ledger
 * @param {"off" | "filled"} part
 */
function worstOf(ledger, part) {
  const shares = ledger.filter(({ tons }) => tons > 0).map((line) => ({ name: line.name, tons: line[part], share: line[part] / line.tons }));
  const touched = (/** @type {typeof shares} */ lines) => lines.filter(({ share }) => share > 1e-6).sort((a, b) => b.share - a.share)[0];
  return touched(shares.slice(0, 2)) ?? touched(shares);
}

/** @type {(label: string, value: string, remark: string, grave?: boolean) => HTMLElement} */
const card = (label, value, remark, grave) => element("div", { class: grave ? "card grave" : "card" }, label, element("strong", {}, value), element("span", { class: "soft" }, remark));

/** @param {Grid} grid @param {number} index */
function gridCard(grid, index) {
  const [off, filled] = [worstOf(ledgerOf(0, index), "off"), worstOf(ledgerOf(0, index), "filled")];
  const gaps = filled ? `${percent(filled.share)} of ${filled.name} gap-filled` : "none gap-filled";
  return card(`On ${grid.name}`, percent(1 - (off?.share ?? 0)), `of ${off?.name ?? "the tons"}; ${gaps}`, off?.share > GRAVE_SHARE);
}

function showCards() {
  const [base, future] = DATA.years.map((_, year) => totalsOf(sourcesOn(year, 0), "tons"));
  const range = (/** @type {number} */ p) => DATA.yardsticks.ranges[DATA.pollutants[p].code]?.map((end) => amount(end)).join(" to ");
  const remark = (/** @type {number} */ p) => `short tons in ${DATA.years[0].year}${range(p) ? ` (${range(p)} by other sourced values)` : ""}${future ? `; ${amount(future[p])} in ${DATA.years[1].year}` : ""}`;
  const cards = DATA.pollutants.slice(0, 2).map(({ name }, p) => card(name, amount(base[p]), remark(p)));
  cards.push(...(base.length > 0 ? DATA.grids.slice(0, 3).map(gridCard) : [card("Emissions", "none", "see what was not estimated", true)]));
  const { read, active, withoutPosition, setAside } = DATA.wells;
  const others = Object.entries({ idle: read - active, "set aside": setAside, "used without a position": withoutPosition })
    .filter(([, count]) => count > 0)
    .map(([what, count]) => `${whole(count)} ${what}`);
  if (read > 0) cards.push(card("Wells used", whole(active - setAside), [`of ${whole(read)} read`, ...others].join("; ")));
  byId("cards").append(...cards);
}

/** @param {number} year @param {number} grid */
function gridInYear(year, grid) {
  return DATA.years.length > 1 ? `${DATA.grids[grid].name}, ${DATA.years[year].year}` : DATA.grids[grid].name;
}

/** Every pollutant on the first grid in the base year, and the first four elsewhere. */
function showLedger() {
  const rows = DATA.years.flatMap((_, y) =>
    DATA.grids.flatMap((_grid, g) => ledgerOf(y, g).slice(0, y + g === 0 ? undefined : 4).map(({ name, tons, onGrid, off, filled }) => [gridInYear(y, g), name, tons, onGrid, off, filled])),
  );
  byId("ledger").append(sortableTable("Ledger", ["Grid", "Pollutant", "Tons", "On the grid", "Off it", "Gap-filled"], rows));
}

/** @param {FindingGroup} group */
function describeGroup({ action, count, oil, gas, summed, rows }) {
  if (summed) return `${rows.map((row) => row[2]).join("; ")}.`;
  const volumes = [oil ? `${whole(oil)} bbl of oil` : "", gas ? `${whole(gas)} MCF of gas` : ""].filter(Boolean);
  return `${whole(count)} ${count === 1 ? "record" : "records"} ${action}${volumes.length > 0 ? `, with ${volumes.join(" and ")}` : ""}.`;
}

/** @returns {Concern[]} */
function placementConcerns() {
  return DATA.years.flatMap((_, y) =>
    DATA.grids.flatMap((_grid, g) => {
      const [off, filled] = [worstOf(ledgerOf(y, g), "off"), g === 0 && worstOf(ledgerOf(y, g), "filled")];
      const part = (/** @type {typeof off} */ { name, tons, share }) => `${amount(tons)} tons of ${name} (${percent(share)})`;
      const year = DATA.years.length > 1 ? ` in ${DATA.years[y].year}` : "";
      return [
        ...(off ? [{ label: `Off ${gridInYear(y, g)}`, text: `${part(off)} will not reach the model.`, share: off.share }] : []),
        ...(filled ? [{ label: `Gap-filled${year}`, text: `${part(filled)} are placed by a fallback surrogate.`, share: filled.share }] : []),
      ];
    }),
  );
}

/** Faults first; then whatever has a size, by its share of the tons or of the production; then what has none. @returns {Concern[]} */
function concerns() {
  const warnings = new Set(DATA.warnings);
  const records = DATA.findings
    .filter(({ action, routine }) => action !== "noted" && !routine)
    .map((group) => {
      // A warning about the same records says more, and takes their place.
      const warning = group.warning === null ? undefined : DATA.warnings[group.warning];
      if (warning) warnings.delete(warning);
      return {
        label: group.what,
        text: warning?.text ?? describeGroup(group),
        share: group.summed ? 0 : Math.max(Math.abs(group.oil) / (DATA.wells.oil || Infinity), Math.abs(group.gas) / (DATA.wells.gas || Infinity)),
      };
    });
  const sized = [...placementConcerns(), ...records].sort((a, b) => Number(b.share) - Number(a.share));
  /** @type {(label: string, texts: Iterable<string>) => Concern[]} */
  const labelled = (label, texts) => [...texts].map((text) => ({ label, text }));
  return [
    ...DATA.problems.map((text) => ({ label: "Check", text, share: 1 })),
    ...DATA.warnings.filter(({ kind }) => kind === "coverage").map(({ kind, text }) => ({ label: kind, text, share: 1 })),
    ...sized.filter(({ share }) => share),
    ...[...warnings].map(({ kind, text }) => ({ label: kind, text })).filter(({ label }) => label !== "coverage"),
    ...labelled("Assumed", DATA.assumed),
    ...labelled("Not estimated", DATA.gaps),
    ...sized.filter(({ share }) => !share),
    ...labelled("Note", DATA.notes),
  ];
}

function showAttention() {
  const items = concerns().map(({ label, text, share = 0 }) => element("li", { class: share > GRAVE_SHARE ? "grave" : "" }, element("b", {}, `${label[0].toUpperCase()}${label.slice(1)}: `), text));
  const rest = items.length > MOST_CONCERNS + 1 ? items.splice(MOST_CONCERNS) : [];
  byId("attention").append(items.length > 0 ? element("ul", {}, ...items) : "Nothing.");
  if (rest.length > 0) byId("attention").append(element("details", {}, element("summary", {}, `${rest.length} more`), element("ul", {}, ...rest)));
}

/** SMOKE does not read surrogates on polygons, so they are not checked. */
function showVerdict() {
  const count = DATA.problems.length;
  byId("verdict").hidden = DATA.grids.every(({ polygons }) => polygons);
  byId("verdict").classList.toggle("grave", count > 0);
  byId("verdict").textContent =
    count > 0 ? `\u2715 The check by SMOKE's rules found ${count} ${count === 1 ? "problem" : "problems"}.` : "\u2713 The files pass the check by SMOKE's rules: gridding loses no tons, except over a grid's edge.";
}

function showAnswer() {
  showVerdict();
  showCards();
  showLedger();
  showAttention();
}
