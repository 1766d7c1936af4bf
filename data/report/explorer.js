// The map's controls, its legend, and the panel that answers a click.
/* global DATA, MapView, SHADES, byId, element, amount, whole, percent, fractionCell, sortableTable, fillSelect, sourcesOn, fractionIn */
/* global tonsByCell, weightByCell, countyName, sccName */
/* exported Explorer */

/** Six rising class limits, from the series 1, 3, 10, 30, that end below the largest value. @param {Iterable<number>} values */
function breaksFor(values) {
  let largest = 0;
  for (const value of values) largest = Math.max(largest, value);
  const limitOf = (/** @type {number} */ step) => (step % 2 === 0 ? 1 : 3) * 10 ** Math.floor(step / 2);
  let top = Math.ceil(2 * Math.log10(largest || 1)) + 1;
  while (limitOf(top) >= (largest || 1)) top--;
  return [5, 4, 3, 2, 1, 0].map((below) => limitOf(top - below));
}

class Explorer {
  constructor() {
    /** @type {Scene} */
    this.scene = { grid: DATA.grids[0], values: new Map(), breaks: [], filled: new Set(), layers: new Set(["tribal", "filled", "offGrid"]), cell: -1, county: -1 };
    this.map = new MapView(/** @type {HTMLCanvasElement} */ (document.getElementById("map")), this.scene);
    fillSelect("grid", DATA.grids.map((grid, i) => [i, grid.name]));
    fillSelect("year", DATA.years.map(({ year }, i) => [i, String(year)]));
    byId("year-label").hidden = DATA.years.length < 2;
    byId("grid").value = String(Explorer.#finestWithMostTons());
    this.#listen();
    this.update();
    this.#fitData();
  }

  static #finestWithMostTons() {
    const tons = DATA.grids.map((_, i) => sourcesOn(0, i).reduce((sum, source) => sum + source.onGrid, 0));
    const covering = DATA.grids.filter((_, i) => tons[i] >= 0.99 * Math.max(...tons));
    return DATA.grids.indexOf(covering.reduce((best, grid) => (grid.width < best.width ? grid : best)));
  }

  get #surrogates() {
    return DATA.years[Number(byId("year").value)].grids[Number(byId("grid").value)].surrogates.filter(({ regions }) => regions.length > 0);
  }

  /** Undefined while a pollutant is shown. */
  get #surrogate() {
    return this.#surrogates.find(({ code }) => `s${code}` === byId("show").value);
  }

  get #allSources() {
    return sourcesOn(Number(byId("year").value), Number(byId("grid").value));
  }

  /** Those that the map shows; with a surrogate, the first pollutant's that it places. */
  get #sources() {
    const [show, scc] = [byId("show").value, byId("source").value];
    const code = this.#surrogate?.code;
    return this.#allSources.filter((s) => (code ? s.code === code : `p${s.pollutant}` === show && (scc === "" || s.scc === Number(scc))));
  }

  #fitData() {
    const lost = this.#sources.filter(({ tons, onGrid }) => onGrid < tons * (1 - 1e-6));
    this.map.fitData([...new Set(lost.map(({ county }) => county))]);
  }

  update() {
    const { scene } = this;
    const grid = DATA.grids[Number(byId("grid").value)];
    if (grid !== scene.grid) scene.cell = -1;
    scene.grid = grid;
    fillSelect("show", [
      ...DATA.pollutants.map(({ name }, i) => /** @type {[string, string]} */ ([`p${i}`, `${name} emissions`])),
      ...this.#surrogates.map(({ code, name }) => /** @type {[string, string]} */ ([`s${code}`, `Surrogate ${code}: ${name}`])),
    ]);
    const sccs = new Set(this.#allSources.filter((source) => `p${source.pollutant}` === byId("show").value).map((source) => source.scc));
    /** @type {(keys: Set<number>, nameOf: (key: number) => string) => [number, string][]} */
    const byName = (keys, nameOf) => [...keys].map((key) => /** @type {[number, string]} */ ([key, nameOf(key)])).sort((a, b) => a[1].localeCompare(b[1]));
    fillSelect("source", [["", "all sources"], ...byName(sccs, (scc) => `${DATA.sccs[scc].code} ${DATA.sccs[scc].name}`)]);
    fillSelect("county", [["", "choose, or click the map"], ...byName(new Set(this.#allSources.map((source) => source.county)), countyName)]);
    const surrogate = this.#surrogate;
    byId("source").disabled = Boolean(surrogate);
    scene.values = surrogate ? weightByCell(surrogate.regions) : tonsByCell(this.#sources);
    scene.breaks = breaksFor(scene.values.values());
    scene.filled = new Set(surrogate ? surrogate.regions.filter((r) => r[3]).map((r) => r[0]) : this.#sources.filter((s) => s.filled).map((s) => s.county));
    this.#showLayers();
    this.#showLegend();
    this.choose(scene);
  }

  /** @param {{cell: number, county: number}} place */
  choose({ cell, county }) {
    Object.assign(this.scene, { cell, county });
    byId("county").value = String(county);
    if (byId("county").selectedIndex < 0) byId("county").value = "";
    byId("details").replaceChildren(...(cell < 0 && county < 0 ? this.#overview() : [...this.#cellDetails(cell), ...this.#countyDetails(county)]));
    this.map.draw();
  }

  /** What a number on the map is, such as "short tons of NOx in 2002". */
  get #unit() {
    const { year } = DATA.years[Number(byId("year").value)];
    if (this.#surrogate) return `${DATA.units[this.#surrogate.name] ?? "units of weight"} (${this.#surrogate.name})`;
    const source = byId("source").value === "" ? "" : ` from ${sccName(Number(byId("source").value))}`;
    return `short tons of ${DATA.pollutants[Number(byId("show").value.slice(1))]?.name ?? "emissions"}${source} in ${year}`;
  }

  get #cellWord() {
    const { polygons, block } = this.scene.grid;
    return polygons ? "polygon" : block > 1 ? "block" : "cell";
  }

  #showLegend() {
    const { grid, breaks, values } = this.scene;
    const size = grid.kmPerUnit ? ` of ${Number((grid.width * grid.kmPerUnit).toPrecision(4))} km` : "";
    const place = grid.polygons ? "polygon" : `${grid.block > 1 ? `block of ${grid.block} \u00d7 ${grid.block} cells` : "cell"}${size}`;
    const limit = (/** @type {number} */ value) => value.toLocaleString("en-US", { maximumSignificantDigits: 1 });
    const classes = SHADES.map((shade, i) => element("span", { style: `border-color:${shade}` }, `> ${limit(i ? breaks[i - 1] : 0)}`));
    byId("legend").replaceChildren(
      element("p", { class: "caption" }, `${this.#unit} in each ${place}`),
      values.size > 0 ? element("div", { class: "ramp" }, ...classes) : element("p", {}, this.#surrogate ? "No county has weight of its own on this grid." : "None lies on this grid."),
      element("p", {}, `${grid.name}, ${grid.projection} projection.${grid.polygons ? "" : ` ${grid.columns} columns by ${grid.rows} rows, outlined in solid red.`}`),
    );
  }

  #showLayers() {
    const { grid, layers, filled } = this.scene;
    const plane = DATA.planes[grid.plane];
    /** @type {(text: string, marks: Marks) => [string, number]} */
    const wells = (text, { count, sampled }) => [`${text} (${whole(count)}${sampled ? "; a sample is drawn" : ""})`, count];
    /** @type {[string, string, number][]} */
    const offered = [
      ["filled", `Gap-filled counties (${whole(filled.size)})`, filled.size],
      ["offGrid", ...wells("Wells off the grid", grid.offGrid)],
      ["strays", ...wells("Wells outside their county, or in none", plane.strays)],
    ];
    if (plane.tribal.length > 0) offered.push(["tribal", "Tribal land", plane.tribal.length]);
    byId("layers").replaceChildren(
      ...offered.map(([name, text, count]) => {
        const box = element("input", { type: "checkbox", id: `layer-${name}`, ...(count === 0 ? { disabled: "" } : layers.has(name) && { checked: "" }) });
        box.addEventListener("change", () => {
          if (!layers.delete(name)) layers.add(name);
          this.map.draw();
        });
        return element("label", {}, box, element("span", { class: `key ${name}` }), text);
      }),
    );
  }

  /** @param {number} cell */
  #cellName(cell) {
    const { block, polygons, columns, rows } = this.scene.grid;
    /** @type {(index: number, last: number) => string} */
    const span = (index, last) => (block > 1 ? `${index * block + 1}\u2013${Math.min((index + 1) * block, last)}` : String(index + 1));
    return polygons ? polygons[cell].name : `Column ${span(Math.floor(cell / this.map.rows), columns)}, row ${span(cell % this.map.rows, rows)}`;
  }

  /** Shown while nothing is chosen. */
  #overview() {
    const cells = [...this.scene.values].sort((a, b) => b[1] - a[1]);
    const total = cells.reduce((sum, [, value]) => sum + value, 0);
    const largest = cells.slice(0, 8).map(([cell, value]) => [this.#cellName(cell), value, { value: value / total, text: percent(value / total) }]);
    return [
      element("h3", {}, `On ${this.scene.grid.name}`),
      element("p", { class: "figure" }, element("strong", { id: "grid-value", title: String(total) }, amount(total)), ` ${this.#unit}, in ${whole(cells.length)} ${this.#cellWord}${cells.length === 1 ? "" : "s"}`),
      ...(largest.length > 0 ? [sortableTable("The largest", [`Largest ${this.#cellWord}s`, this.#surrogate ? "Weight" : "Tons", "Share"], largest)] : []),
      element("p", { class: "soft help" }, "Click a cell or a county for its fractions and tons. Drag to move. With the map in focus, the wheel or + and \u2212 zoom, the arrow keys step from cell to cell, and Escape clears the choice."),
    ];
  }

  /** @param {number} cell */
  #cellDetails(cell) {
    if (cell < 0) return [];
    const value = this.scene.values.get(cell) ?? 0;
    const rows = this.#surrogate
      ? this.#surrogate.regions.map((region) => [countyName(region[0]), region[3] ? `filled from ${region[3]}` : "its own", fractionIn(region, cell), region[1]])
      : this.#sources.map((s) => [countyName(s.county), sccName(s.scc), s.cell === cell ? 1 : fractionIn(s.region, cell), s.tons]);
    const present = rows
      .filter((row) => row[2])
      .map(([county, what, fraction, total]) => [county, what, fractionCell(Number(fraction)), Number(fraction) * Number(total)]);
    const heads = this.#surrogate ? ["County", "Weight", "Fraction", "Here"] : ["County", "Source", "Fraction", "Tons"];
    return [
      element("h3", { id: "cell-title" }, this.#cellName(cell)),
      element("p", { class: "figure" }, element("strong", { id: "cell-value", title: String(value) }, amount(value)), ` ${this.#unit}`),
      ...(present.length > 0 ? [sortableTable("The cell", heads, present.sort((a, b) => Number(b[3]) - Number(a[3])))] : []),
    ];
  }

  /** @param {number} county */
  #countyDetails(county) {
    if (county < 0) return [];
    const title = element("h3", { id: "county-title" }, `${countyName(county)} (${DATA.counties[county].code})`);
    if (this.#surrogate) {
      const region = this.#surrogate.regions.find((r) => r[0] === county);
      return [title, element("p", {}, region ? `${percent(region[2])} of it lies on the grid${region[3] ? `; filled from surrogate ${region[3]}` : ""}.` : "It has no weight.")];
    }
    const sources = this.#sources.filter((source) => source.county === county);
    const tons = sources.reduce((sum, source) => sum + source.tons, 0);
    const rows = sources.sort((a, b) => b.tons - a.tons).map((s) => [sccName(s.scc), s.tons, s.onGrid, s.tons - s.onGrid, s.filled]);
    return [
      title,
      element("p", { class: "figure" }, element("strong", { id: "county-value", title: String(tons) }, amount(tons)), ` ${this.#unit}`),
      ...(rows.length > 0 ? [sortableTable("The county", ["Source", "Tons", "On grid", "Off", "Filled"], rows)] : []),
    ];
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    /** @type {Record<string, number[]>} */
    const steps = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1], Enter: [0, 0] };
    const { map, scene } = this;
    if (event.ctrlKey || event.metaKey || event.altKey) return; // the browser's own keys
    if (event.key === "Escape") this.choose({ cell: -1, county: -1 });
    if (event.key === "+" || event.key === "=" || event.key === "-") map.zoom(event.key === "-" ? 1 / 1.5 : 1.5);
    if (!(event.key in steps)) return;
    event.preventDefault();
    const middle = [map.canvas.clientWidth / 2, map.canvas.clientHeight / 2];
    const box = scene.cell < 0 ? null : map.boxOf(scene.cell);
    const [east, north] = steps[event.key];
    const point = box ? [(box.west + box.east) / 2 + east * (box.east - box.west), (box.south + box.north) / 2 + north * (box.north - box.south)] : map.toPlane(middle);
    const away = map.toPixel(point).map((pixel, i) => middle[i] - pixel);
    if (away.some((pixels, i) => Math.abs(pixels) > 0.9 * middle[i])) map.pan(away);
    const next = map.locate(point);
    if (next.cell >= 0 || !box) this.choose(next);
  }

  #listen() {
    const { map } = this;
    const { canvas } = map;
    for (const id of ["year", "show", "source"]) byId(id).addEventListener("change", () => this.update());
    byId("grid").addEventListener("change", () => {
      this.update();
      this.#fitData();
    });
    byId("county").addEventListener("change", () => {
      const county = byId("county").value === "" ? -1 : Number(byId("county").value);
      this.choose({ cell: -1, county });
      if (county >= 0 && Number.isFinite(map.drawing.counties[county].box.west)) map.fit(map.drawing.counties[county].box);
    });
    byId("zoom-in").addEventListener("click", () => map.zoom(1.5));
    byId("zoom-out").addEventListener("click", () => map.zoom(1 / 1.5));
    byId("fit-data").addEventListener("click", () => this.#fitData());
    byId("fit-domain").addEventListener("click", () => map.fitDomain());
    canvas.addEventListener("keydown", (event) => this.#onKey(event));
    canvas.addEventListener("wheel", (event) => {
      if (document.activeElement !== canvas) return; // so that the page can be scrolled past the map
      event.preventDefault();
      map.zoom(event.deltaY < 0 ? 1.25 : 0.8, map.toPlane([event.offsetX, event.offsetY]));
    });
    let dragged = 0;
    canvas.addEventListener("pointerdown", () => (dragged = 0));
    canvas.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1) return;
      dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
      map.pan([event.movementX, event.movementY]);
    });
    canvas.addEventListener("click", (event) => dragged < 5 && this.choose(map.locate(map.toPlane([event.offsetX, event.offsetY]))));
    window.addEventListener("resize", () => map.draw());
  }
}
