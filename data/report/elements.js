// Building blocks. Text always goes in as text nodes, never as markup.
"use strict";
/* exported byId, element, amount, percent, sortableTable, barChart, fillSelect */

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

const LARGE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const SMALL = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });

/** @param {number} value */
function amount(value) {
  if (Math.abs(value) < 1e-7) return "0";
  return (Math.abs(value) >= 1000 ? LARGE : SMALL).format(value);
}

/** Never rounds a part up to all, or down to none. @param {number} share */
function percent(share) {
  if (share > 0.9995 && share < 1 - 1e-7) return ">99.9 %";
  if (share < 0.0005 && share > 1e-7) return "<0.1 %";
  return `${(100 * share).toFixed(1).replace(/\.0$/, "")} %`;
}

/**
 * Each number's cell keeps its full value in its title.
 * @param {string} label
 * @param {string[]} heads
 * @param {Cell[][]} rows
 */
function sortableTable(label, heads, rows) {
  const numeric = heads.map((_, i) => rows.some((row) => typeof row[i] === "number"));
  const body = element("tbody", {});
  /** @param {Cell} cell */
  const cellOf = (cell) =>
    typeof cell === "number" ? element("td", { class: "number", title: String(Number(cell.toPrecision(10))) }, amount(cell)) : element("td", {}, cell ?? "");
  const fill = () => body.replaceChildren(...rows.map((row) => element("tr", {}, ...row.map(cellOf))));
  const cells = heads.map((head, i) => {
    const cell = element("th", { scope: "col", class: numeric[i] ? "number" : "" }, element("button", {}, head));
    cell.addEventListener("click", () => {
      const order = cell.getAttribute("aria-sort");
      const sign = order === "descending" || (!order && !numeric[i]) ? 1 : -1;
      for (const other of cells) other.removeAttribute("aria-sort");
      cell.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      rows.sort((a, b) => sign * (numeric[i] ? Number(a[i]) - Number(b[i]) : String(a[i]).localeCompare(String(b[i]))));
      fill();
    });
    return cell;
  });
  fill();
  const table = element("table", { "aria-label": label }, element("thead", {}, element("tr", {}, ...cells)), body);
  return element("div", { class: "scroll" }, table);
}

/**
 * The twelve largest, and the rest together. A second value is the future year's.
 * @param {string} title
 * @param {{name: string, values: number[]}[]} items
 */
function barChart(title, items) {
  const sorted = items.filter((item) => item.values.some((value) => value > 0)).sort((a, b) => Math.max(...b.values) - Math.max(...a.values));
  const rest = sorted.splice(sorted.length > 13 ? 12 : 13);
  if (rest.length > 0) {
    sorted.push({ name: `${rest.length} others`, values: rest[0].values.map((_, i) => rest.reduce((sum, item) => sum + item.values[i], 0)) });
  }
  const largest = Math.max(...sorted.flatMap((item) => item.values));
  const cells = sorted.flatMap(({ name, values }) => [
    element("div", { title: name }, name),
    element("div", {}, ...values.map((value, i) => element("div", { class: i ? "bar future" : "bar", style: `width:${(100 * value) / largest}%` }))),
    element("div", { class: "number" }, values.map(amount).join(" \u2192 ")),
  ]);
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
