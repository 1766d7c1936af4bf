// Runs the program, and opens its report in headless Chromium.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "wellgrid-page-"));
// Chromium's sandbox does not work for root.
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", chromiumSandbox: process.getuid() !== 0 });

after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

export function example(name) {
  return join(root, "examples", name, "case.toml");
}

/** Returns the file's path. */
export function inputFile(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

/** Returns the output folder. */
export function run(...flags) {
  const folder = mkdtempSync(join(scratch, "out-"));
  execFileSync(join(root, "build/bin/wellgrid"), ["run", ...flags, "-o", folder], { stdio: "pipe" });
  return folder;
}

/** Whatever `use` does, the page must log nothing, throw nothing and ask for nothing. */
export async function withReport(folder, use) {
  const page = await browser.newPage({ viewport: { width: 1320, height: 900 }, offline: true });
  const url = pathToFileURL(join(folder, "report.html")).href;
  const faults = [];
  page.setDefaultTimeout(15000);
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("request", (request) => request.url() === url || faults.push(`request for ${request.url()}`));
  try {
    await page.goto(url);
    assert.deepEqual(faults, []);
    await use(page);
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

function linesOf(file) {
  return readFileSync(file, "utf8").trim().split("\n");
}

/** The rows of ledger.csv that have the wanted values. */
export function ledgerRows(folder, wanted) {
  const [heads, ...rows] = linesOf(join(folder, "ledger.csv")).map((line) => line.split(","));
  return rows
    .map((row) => Object.fromEntries(heads.map((head, i) => [head, row[i]])))
    .filter((row) => Object.entries(wanted).every(([key, value]) => row[key] === value));
}

export function agproRows(folder, grid) {
  return linesOf(join(folder, grid, "AGPRO"))
    .filter((line) => !line.startsWith("#"))
    .map((line) => line.split("\t"))
    .map(([code, county, column, row, fraction]) => ({ code, county, column: Number(column), row: Number(row), fraction: Number(fraction) }));
}

export function sum(rows, key) {
  return rows.reduce((total, row) => total + Number(row[key]), 0);
}

/** The full value behind a rounded number. */
export async function valueOf(page, selector) {
  return Number(await page.getAttribute(selector, "title"));
}

/** AGPRO's fractions have eight decimals, which limits the agreement. */
export function assertNear(actual, expected) {
  assert.ok(expected > 0 && Math.abs(actual - expected) <= 1e-6 * expected, `${actual} is not ${expected}`);
}

/** Clicks the middle of a cell, found from the grid's published origin and cell size. The page's unit is 100 m. */
export async function clickCell(page, { x, y, size }, column, row) {
  const middle = [(x + (column - 0.5) * size) / 100, (y + (row - 0.5) * size) / 100];
  const [left, top] = await page.evaluate((point) => window.explorer.map.toPixel(point), middle);
  await page.click("#map", { position: { x: left, y: top } });
}
