// The ledger's arithmetic: a source's tons times its county's fractions.
/* exported DATA, sourcesOn, forEachCell, fractionIn, tonsByCell, weightByCell, sumBy, totalsOf, countyName, stateName, sccName */

/** @type {RunData} */
const DATA = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** @type {Map<string, Source[]>} */
const knownSources = new Map();

/**
 * @param {number} year
 * @param {number} grid
 * @returns {Source[]}
 */
function sourcesOn(year, grid) {
  const known = knownSources.get(`${year} ${grid}`);
  if (known) return known;
  const { surrogates, points } = DATA.years[year].grids[grid];
  const regions = new Map(surrogates.flatMap(({ code, regions }) => regions.map((region) => [`${code} ${region[0]}`, region])));
  const flat = DATA.years[year].sources;
  /** @type {Source[]} */
  const sources = [];
  for (let i = 0; i < flat.length; i += 5) {
    const [county, scc, pollutant, tons, code] = flat.slice(i, i + 5);
    const region = regions.get(`${code} ${county}`);
    sources.push({ county, scc, pollutant, tons, code, region, onGrid: tons * (region?.[2] ?? 0), filled: region?.[3] ? tons : 0 });
  }
  for (let i = 0; i < points.length; i += 5) {
    const [county, scc, pollutant, tons, cell] = points.slice(i, i + 5);
    sources.push({ county, scc, pollutant, tons, code: 0, cell, onGrid: cell < 0 ? 0 : tons, filled: 0 });
  }
  knownSources.set(`${year} ${grid}`, sources);
  return sources;
}

/**
 * @param {number[]} region
 * @param {(cell: number, fraction: number) => void} use
 */
function forEachCell(region, use) {
  for (let i = 4, cell = 0; i < region.length; i += 2) {
    cell += region[i];
    use(cell, region[i + 1] / 1e8);
  }
}

/**
 * @param {number[] | undefined} region
 * @param {number} wanted
 */
function fractionIn(region, wanted) {
  let found = 0;
  forEachCell(region ?? [], (cell, fraction) => {
    if (cell === wanted) found = fraction;
  });
  return found;
}

/**
 * @template T, K
 * @param {T[]} items
 * @param {(item: T) => K} keyOf
 * @param {(item: T) => number} valueOf
 */
function sumBy(items, keyOf, valueOf) {
  /** @type {Map<K, number>} */
  const sums = new Map();
  for (const item of items) sums.set(keyOf(item), (sums.get(keyOf(item)) ?? 0) + valueOf(item));
  return sums;
}

/**
 * By pollutant.
 * @param {Source[]} sources
 * @param {"tons" | "onGrid" | "filled"} part
 */
function totalsOf(sources, part) {
  const sums = sumBy(sources, (source) => source.pollutant, (source) => source[part]);
  return DATA.pollutants.map((_, i) => sums.get(i) ?? 0);
}

/**
 * @param {Iterable<[number[] | undefined, number]>} amounts
 * @param {Map<number, number>} cells
 */
function spread(amounts, cells) {
  for (const [region, total] of amounts) {
    forEachCell(region ?? [], (cell, fraction) => cells.set(cell, (cells.get(cell) ?? 0) + total * fraction));
  }
  return cells;
}

/** @param {Source[]} sources */
function tonsByCell(sources) {
  const points = sources.filter((source) => (source.cell ?? -1) >= 0);
  return spread(
    sumBy(sources, (source) => source.region, (source) => source.tons),
    sumBy(points, (source) => source.cell ?? 0, (source) => source.tons),
  );
}

/** A filled county has its donor's weight, in another unit, so it is left out. @param {number[][]} regions */
function weightByCell(regions) {
  return spread(regions.filter((region) => !region[3]).map((region) => [region, region[1]]), new Map());
}

/** @param {number} county */
function countyName(county) {
  return DATA.counties[county].name || DATA.counties[county].code;
}

/** Such as "WY". @param {number} county */
function stateName(county) {
  return DATA.counties[county].name.split(", ")[1] ?? DATA.counties[county].code.slice(0, 2);
}

/** @param {number} scc */
function sccName(scc) {
  const { code, name } = DATA.sccs[scc];
  return name === "" || name === "permitted" || name === "adopted" ? `${name} ${code}`.trim() : name;
}
