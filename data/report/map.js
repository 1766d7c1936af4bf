// The canvas: a grid's plane, drawn with y up.
/* global DATA, countyName, stateName */
/* exported MapView, SHADES */

// Viridis, light to dark: it keeps its order in grey and for the colour-blind.
const SHADES = ["#fde725", "#90d743", "#35b779", "#21918c", "#31688e", "#443983", "#440154"];

/** @param {Steps} steps */
function pointsOf(steps) {
  const points = [];
  for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) points.push([(x += steps[i]), (y += steps[i + 1])]);
  return points;
}

/** @returns {Box} */
function emptyBox() {
  return { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
}

/**
 * @param {Box} box
 * @param {Box} more
 */
function widen(box, more) {
  return { west: Math.min(box.west, more.west), south: Math.min(box.south, more.south), east: Math.max(box.east, more.east), north: Math.max(box.north, more.north) };
}

/** @param {Steps[]} rings */
function shapeOf(rings) {
  const path = new Path2D();
  let box = emptyBox();
  for (const ring of rings) {
    pointsOf(ring).forEach(([x, y], i) => {
      if (i === 0) path.moveTo(x, y);
      else path.lineTo(x, y);
      box = widen(box, { west: x, south: y, east: x, north: y });
    });
    path.closePath();
  }
  return { path, box };
}

/** An edge that two counties of one state share is no state line. @param {Plane} plane */
function stateLinesOf(plane) {
  /** @type {Map<string, number[]>} */
  const edges = new Map();
  plane.counties.forEach((rings, county) => {
    const state = DATA.counties[county].code.slice(0, 2);
    for (const points of rings.map(pointsOf)) {
      for (let i = 1; i < points.length; i++) {
        const [a, b] = [points[i - 1], points[i]];
        const key = `${state} ${a[0] + b[0]} ${a[1] + b[1]}`;
        if (!edges.delete(key)) edges.set(key, [...a, ...b]);
      }
    }
  });
  const path = new Path2D();
  for (const [x, y, toX, toY] of edges.values()) {
    path.moveTo(x, y);
    path.lineTo(toX, toY);
  }
  return path;
}

/** @param {{box: Box}[]} counties */
function stateBoxesOf(counties) {
  /** @type {Map<string, Box>} */
  const boxes = new Map();
  counties.forEach(({ box }, county) => boxes.set(stateName(county), widen(boxes.get(stateName(county)) ?? emptyBox(), box)));
  return boxes;
}

/** @param {Plane} plane */
function drawingOf(plane) {
  const counties = plane.counties.map(shapeOf);
  return {
    counties,
    stateBoxes: stateBoxesOf(counties),
    states: stateLinesOf(plane),
    tribal: shapeOf(plane.tribal).path,
    domains: plane.domains.map(({ name, rings }) => ({ name, points: rings.flatMap(pointsOf), ...shapeOf(rings) })),
  };
}

class MapView {
  /** @type {Map<number, ReturnType<typeof drawingOf>>} */
  #drawings = new Map();
  /** @type {Map<Grid, ReturnType<typeof shapeOf>[]>} */
  #polygons = new Map();
  #middle = [0, 0];
  #scale = 1; // pixels a unit

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Scene} scene
   */
  constructor(canvas, scene) {
    this.canvas = canvas;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.scene = scene;
  }

  get drawing() {
    const { plane } = this.scene.grid;
    const drawing = this.#drawings.get(plane) ?? drawingOf(DATA.planes[plane]);
    this.#drawings.set(plane, drawing);
    return drawing;
  }

  get polygons() {
    const { grid } = this.scene;
    const shapes = this.#polygons.get(grid) ?? (grid.polygons ?? []).map(({ rings }) => shapeOf(rings));
    this.#polygons.set(grid, shapes);
    return shapes;
  }

  /** Blocks in a column. */
  get rows() {
    return Math.ceil(this.scene.grid.rows / this.scene.grid.block);
  }

  /** @param {number} cell */
  boxOf(cell) {
    const { x, y, width, height, block, polygons } = this.scene.grid;
    if (polygons) return this.polygons[cell].box;
    const west = x + Math.floor(cell / this.rows) * width * block;
    const south = y + (cell % this.rows) * height * block;
    return { west, south, east: west + width * block, north: south + height * block };
  }

  /** The cell (-1 off the grid) and the county (-1 for none) at a point of the plane. @param {number[]} point */
  locate([x, y]) {
    const { grid } = this.scene;
    this.context.resetTransform();
    /** @param {{path: Path2D, box: Box}} shape */
    const holds = ({ path, box }) => x >= box.west && x <= box.east && y >= box.south && y <= box.north && this.context.isPointInPath(path, x, y, "evenodd");
    const [column, row] = [(x - grid.x) / grid.width, (y - grid.y) / grid.height];
    const onGrid = column >= 0 && column < grid.columns && row >= 0 && row < grid.rows;
    const cell = onGrid ? Math.floor(column / grid.block) * this.rows + Math.floor(row / grid.block) : -1;
    return { cell: grid.polygons ? this.polygons.findIndex(holds) : cell, county: this.drawing.counties.findIndex(holds) };
  }

  /** @param {number[]} pixel */
  toPlane([left, top]) {
    return [this.#middle[0] + (left - this.canvas.clientWidth / 2) / this.#scale, this.#middle[1] - (top - this.canvas.clientHeight / 2) / this.#scale];
  }

  /** @param {number[]} point */
  toPixel([x, y]) {
    return [this.canvas.clientWidth / 2 + (x - this.#middle[0]) * this.#scale, this.canvas.clientHeight / 2 - (y - this.#middle[1]) * this.#scale];
  }

  /** @param {Box} box */
  fit(box) {
    const { width, height, block } = this.scene.grid;
    this.#middle = [(box.west + box.east) / 2, (box.south + box.north) / 2];
    this.#scale = 0.9 * Math.min(this.canvas.clientWidth / (box.east - box.west + 4 * width * block), this.canvas.clientHeight / (box.north - box.south + 4 * height * block));
    this.draw();
  }

  get #domain() {
    const { x, y, width, height, columns, rows } = this.scene.grid;
    return { west: x, south: y, east: x + width * columns, north: y + height * rows };
  }

  fitDomain() {
    this.fit(this.#domain);
  }

  /** The shaded cells or, with none, the domain; and the counties whose tons lie off the grid. @param {number[]} counties */
  fitData(counties) {
    const cells = [...this.scene.values.keys()].map((cell) => this.boxOf(cell));
    this.fit([...(cells.length > 0 ? cells : [this.#domain]), ...counties.map((county) => this.drawing.counties[county].box)].reduce(widen));
  }

  /**
   * @param {number} factor
   * @param {number[]} about a point of the plane, which stays where it is
   */
  zoom(factor, about = this.#middle) {
    this.#middle = this.#middle.map((value, i) => about[i] + (value - about[i]) / factor);
    this.#scale *= factor;
    this.draw();
  }

  /** @param {number[]} pixels */
  pan([right, down]) {
    this.#middle = [this.#middle[0] - right / this.#scale, this.#middle[1] + down / this.#scale];
    this.draw();
  }

  /**
   * @param {Path2D} path
   * @param {string} colour
   * @param {number} pixels
   * @param {number[]} dashes
   */
  #stroke(path, colour, pixels, dashes = []) {
    Object.assign(this.context, { strokeStyle: colour, lineWidth: pixels / this.#scale, lineJoin: "round" });
    this.context.setLineDash(dashes.map((length) => length / this.#scale));
    this.context.stroke(path);
  }

  /**
   * With a white edge, so that it shows on the darkest cells.
   * @param {Path2D} path
   * @param {string} colour
   * @param {number} pixels
   * @param {number[]} dashes
   */
  #highlight(path, colour, pixels, dashes = []) {
    this.#stroke(path, "#fff", pixels + 1.6);
    this.#stroke(path, colour, pixels, dashes);
  }

  /**
   * @param {string} text
   * @param {number[]} pixel its middle
   * @param {string} colour
   */
  #label(text, [left, top], colour) {
    Object.assign(this.context, { fillStyle: colour, strokeStyle: "#ffffffd8", lineWidth: 3, textAlign: "center", textBaseline: "middle" });
    this.context.strokeText(text, left, top);
    this.context.fillText(text, left, top);
  }

  /** Counties' names where they fit, and from afar the states'. @param {number} countiesInView */
  #drawNames(countiesInView) {
    const { counties, stateBoxes } = this.drawing;
    const named = countiesInView < 250 ? counties.map(({ box }, i) => /** @type {const} */ ([countyName(i).split(", ")[0], box])) : stateBoxes;
    const taken = [{ x: 60, y: this.canvas.clientHeight - 20, width: 120 }]; // the scale bar
    for (const [name, { west, south, east, north }] of named) {
      const { width } = this.context.measureText(name);
      if (!((east - west) * this.#scale > 1.15 * width + 8 && (north - south) * this.#scale > 20)) continue;
      const [x, y] = this.toPixel([(west + east) / 2, (south + north) / 2]);
      if (taken.some((other) => Math.abs(other.x - x) < (other.width + width) / 2 + 3 && Math.abs(other.y - y) < 14)) continue;
      taken.push({ x, y, width });
      this.#label(name, [x, y], "#3c4854");
    }
  }

  /** Each at the north-eastern end of what is in view of its outline. */
  #drawDomainNames() {
    const { clientWidth, clientHeight } = this.canvas;
    for (const { name, points } of this.drawing.domains) {
      const half = this.context.measureText(name).width / 2 + 6;
      const inView = points.map((point) => this.toPixel(point)).filter(([x, y]) => x > 2 * half && x < clientWidth && y > 0 && y < clientHeight - 24);
      const [corner] = inView.sort((a, b) => b[0] - b[1] - (a[0] - a[1]));
      if (corner) this.#label(name, [corner[0] - half, corner[1] + 12], "#a3261c");
    }
  }

  /** @param {number} cell */
  #pathOf(cell) {
    if (this.scene.grid.polygons) return this.polygons[cell].path;
    const { west, south, east, north } = this.boxOf(cell);
    const path = new Path2D();
    path.rect(west, south, east - west, north - south);
    return path;
  }

  #drawCells() {
    const { values, breaks, grid } = this.scene;
    const overlap = 0.4 / this.#scale; // hides the seams between cells
    for (const [cell, value] of values) {
      this.context.fillStyle = SHADES[breaks.filter((lowest) => value > lowest).length];
      const { west, south, east, north } = this.boxOf(cell);
      if (grid.polygons) this.context.fill(this.polygons[cell].path, "evenodd");
      else this.context.fillRect(west, south, east - west + overlap, north - south + overlap);
    }
  }

  /**
   * @param {Marks} marks
   * @param {boolean} crosses else rings
   */
  #drawMarks(marks, crosses) {
    const size = 3.5 / this.#scale;
    const path = new Path2D();
    for (const [x, y] of pointsOf(marks.steps)) {
      for (const slope of crosses ? [1, -1] : []) {
        path.moveTo(x - size, y - slope * size);
        path.lineTo(x + size, y + slope * size);
      }
      if (!crosses) path.roundRect(x - size, y - size, 2 * size, 2 * size, size);
    }
    this.#highlight(path, crosses ? "#a3261c" : "#111", 1.4);
  }

  #drawScaleBar() {
    const { kmPerUnit } = this.scene.grid;
    if (!kmPerUnit) return;
    const roughly = (110 / this.#scale) * kmPerUnit;
    const power = 10 ** Math.floor(Math.log10(roughly));
    const km = power * ([5, 2, 1].find((step) => step * power <= roughly) ?? 1);
    const bottom = this.canvas.clientHeight - 12;
    this.context.fillStyle = "#1b2733";
    this.context.fillRect(12, bottom, (km / kmPerUnit) * this.#scale, 3);
    this.#label(`${km.toLocaleString("en-US")} km`, [12 + ((km / kmPerUnit) * this.#scale) / 2, bottom - 9], "#1b2733");
  }

  draw() {
    const { canvas, context, drawing, scene } = this;
    const ratio = Math.max(2, window.devicePixelRatio);
    [canvas.width, canvas.height] = [canvas.clientWidth * ratio, canvas.clientHeight * ratio];
    context.fillStyle = "#eef2f6";
    context.fillRect(0, 0, canvas.width, canvas.height);
    const [left, top] = this.toPixel([0, 0]);
    context.setTransform(ratio * this.#scale, 0, 0, -ratio * this.#scale, ratio * left, ratio * top);
    const [[west, north], [east, south]] = [this.toPlane([0, 0]), this.toPlane([canvas.clientWidth, canvas.clientHeight])];
    const visible = drawing.counties.filter(({ box }) => box.east >= west && box.west <= east && box.north >= south && box.south <= north);
    context.fillStyle = "#fff";
    for (const { path } of visible) context.fill(path, "evenodd");
    this.#drawCells();
    for (const { path } of visible) this.#stroke(path, visible.length > 800 ? "#7885922e" : "#78859288", 0.6);
    this.#stroke(drawing.states, "#3c4854", 1.1);
    if (scene.layers.has("tribal")) this.#highlight(drawing.tribal, "#b35c00", 1.4, [2, 2]);
    for (const county of scene.layers.has("filled") ? scene.filled : []) this.#highlight(drawing.counties[county].path, "#c2188c", 1.4, [6, 3]);
    for (const { name, path } of drawing.domains) this.#stroke(path, "#a3261c", name === scene.grid.name ? 2.2 : 1, name === scene.grid.name ? [] : [8, 5]);
    if (scene.layers.has("offGrid")) this.#drawMarks(scene.grid.offGrid, false);
    if (scene.layers.has("strays")) this.#drawMarks(DATA.planes[scene.grid.plane].strays, true);
    if (scene.county >= 0) this.#highlight(drawing.counties[scene.county].path, "#111", 1.8);
    if (scene.cell >= 0) this.#highlight(this.#pathOf(scene.cell), "#d81b00", 2.5);
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.setLineDash([]);
    context.font = "11px system-ui, sans-serif";
    this.#drawNames(visible.length);
    context.font = "bold 12px system-ui, sans-serif";
    this.#drawDomainNames();
    this.#drawScaleBar();
  }
}
