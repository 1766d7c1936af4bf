// Building blocks. Text always goes in as text nodes, never as markup.
"use strict";
/* exported byId, element, amount, whole, percent, fractionCell, sortableTable, barChart, fillSelect */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLSelectElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const TWO_DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 2 });

/** @param {number} value */
function whole(value) {
  return WHOLE.format(value);
}

/** With as many decimals as the size calls for. @param {number} value */
function amount(value) {
  const size = Math.abs(value);
  if (size < 1e-7) return "0";
  if (size < 0.1) return TWO_DIGITS.format(value);
  return size >= 999.95 ? whole(value) : value.toFixed(size < 9.995 ? 2 : 1);
}

/** @param {number} value */
function fractionCell(value) {
  return { value, text: value < 0.0001 ? value.toExponential(1) : value.toFixed(4) };
}

/** Never rounds a part up to all, or down to none. @param {number} share */
function percent(share) {
  if (share > 0.9995 && share < 1 - 1e-7) return ">99.9\u00a0%";
  if (share < 0.0005 && share > 1e-7) return "<0.1\u00a0%";
  return `${(100 * share).toFixed(1).replace(/\.0$/, "")}\u00a0%`;
}

/** Null for text. @param {Cell} cell */
function numberIn(cell) {
  return typeof cell === "object" ? (cell?.value ?? null) : typeof cell === "number" ? cell : null;
}

/** A number's cell keeps its full value in its title. @param {Cell} cell */
function tableCell(cell) {
  if (cell === null || typeof cell === "string") return element("td", {}, cell ?? "");
  const { value, text } = typeof cell === "number" ? { value: cell, text: amount(cell) } : cell;
  return element("td", { class: text === "0" ? "number soft" : "number", title: String(Number(value.toPrecision(10))) }, text);
}

/**
 * @param {string} label
 * @param {string[]} heads
 * @param {Cell[][]} rows
 * @param {Cell[]} total a last row that is not sorted
 */
function sortableTable(label, heads, rows, total = []) {
  const numeric = heads.map((_, i) => rows.some((row) => numberIn(row[i]) !== null));
  const body = element("tbody", {});
  const rowOf = (/** @type {Cell[]} */ row) => element("tr", {}, ...row.map(tableCell));
  const fill = () => body.replaceChildren(...rows.map(rowOf));
  const cells = heads.map((head, i) => {
    const cell = element("th", { scope: "col", class: numeric[i] ? "number" : "" }, element("button", {}, head));
    cell.addEventListener("click", () => {
      const order = cell.getAttribute("aria-sort");
      const sign = order === "descending" || (!order && !numeric[i]) ? 1 : -1;
      for (const other of cells) other.removeAttribute("aria-sort");
      cell.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      rows.sort((a, b) => sign * (numeric[i] ? Number(numberIn(a[i])) - Number(numberIn(b[i])) : String(a[i]).localeCompare(String(b[i]), "en", { numeric: true })));
      fill();
    });
    return cell;
  });
  fill();
  const table = element("table", { "aria-label": label }, element("thead", {}, element("tr", {}, ...cells)), body);
  if (total.length > 0) table.append(element("tfoot", {}, rowOf(total)));
  return element("div", { class: "scroll" }, table);
}

/**
 * The twelve largest, and the sum of the rest, which has no bar lest it dwarf them. A second value is the future year's.
 * @param {string} title
 * @param {{name: string, values: number[]}[]} items
 */
function barChart(title, items) {
  const sorted = items.filter((item) => item.values.some((value) => value > 0)).sort((a, b) => Math.max(...b.values) - Math.max(...a.values));
  const rest = sorted.splice(sorted.length > 13 ? 12 : 13);
  const largest = Math.max(...sorted.flatMap((item) => item.values));
  /** @type {(name: string, values: number[], drawn: number[]) => HTMLElement[]} */
  const row = (name, values, drawn) => [
    element("div", { title: name }, name),
    element("div", {}, ...drawn.map((value, i) => element("div", { class: i ? "bar future" : "bar", style: `width:${(100 * value) / largest}%` }))),
    element("div", { class: "number" }, values.map(amount).join(" \u2192 ")),
  ];
  const cells = sorted.flatMap(({ name, values }) => row(name, values, values));
  if (rest.length > 0) {
    const sums = rest[0].values.map((_, i) => rest.reduce((sum, item) => sum + item.values[i], 0));
    cells.push(...row(`${whole(rest.length)} others together`, sums, []));
  }
  return element("div", {}, element("h3", {}, title), element("div", { class: "bars" }, ...cells));
}

/**
 * Keeps the choice if it is still offered.
 * @param {string} id
 * @param {[string | number, string][]} options
 */
function fillSelect(id, options) {
  const select = byId(id);
  const chosen = select.value;
  select.replaceChildren(...options.map(([value, text]) => element("option", { value: String(value) }, text)));
  if (options.some(([value]) => String(value) === chosen)) select.value = chosen;
}
