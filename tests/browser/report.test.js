// report.html against the files that SMOKE is given.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { agproRows, assertNear, clickCell, example, inputFile, ledgerRows, run, sum, valueOf, withReport } from "./harness.js";

const WRAP12 = { x: -2376000, y: -936000, size: 12000 };
const SUBLETTE = "56035";
const synthetic = run(example("synthetic"));

/** Where most of Sublette County's gas is produced. */
const busiest = agproRows(synthetic, "WRAP12")
  .filter(({ code, county }) => code === "685" && county === SUBLETTE)
  .sort((a, b) => b.fraction - a.fraction)[0];

/** As SMOKE does it: each source's tons times its county's fraction in the cell. */
function tonsInCell(folder, wanted, { column, row }) {
  const fractions = agproRows(folder, "WRAP12").filter((line) => line.column === column && line.row === row);
  return ledgerRows(folder, { grid: "WRAP12", ...wanted }).reduce((tons, source) => {
    const own = fractions.filter(({ code, county }) => code === source.surrogate && county === source.county);
    return tons + Number(source.tons) * sum(own, "fraction");
  }, 0);
}

test("the page opens on the ledger's totals and the check's verdict", () =>
  withReport(synthetic, async (page) => {
    const nox = ledgerRows(synthetic, { grid: "WRAP12", pollutant: "NOX" });
    assertNear(await valueOf(page, '#ledger tr:has-text("WRAP12"):has-text("NOx") td:nth-child(3)'), sum(nox, "tons"));
    assertNear(await valueOf(page, "#grid-value"), sum(nox, "on_grid"));
    assert.match(await page.textContent("#verdict"), /pass the check/);
    assert.match(await page.textContent("#cards"), /of 585 read; 1 used without a position/);
  }));

test("a click gives the county's tons in ledger.csv, and the cell's by AGPRO", () =>
  withReport(synthetic, async (page) => {
    await clickCell(page, WRAP12, busiest.column, busiest.row);
    assert.equal(await page.textContent("#cell-title"), `Column ${busiest.column}, row ${busiest.row}`);
    assert.equal(await page.textContent("#county-title"), `Sublette, WY (${SUBLETTE})`);
    assertNear(await valueOf(page, "#county-value"), sum(ledgerRows(synthetic, { grid: "WRAP12", county: SUBLETTE, pollutant: "NOX" }), "tons"));
    assertNear(await valueOf(page, "#cell-value"), tonsInCell(synthetic, { pollutant: "NOX" }, busiest));

    await page.selectOption("#show", { label: "VOC emissions" });
    await page.selectOption("#source", { label: "2310021400 gas well dehydrators" });
    assertNear(await valueOf(page, "#cell-value"), tonsInCell(synthetic, { pollutant: "VOC", scc: "2310021400" }, busiest));

    await page.selectOption("#show", "s685");
    assertNear(await valueOf(page, '[aria-label="The cell"] td:nth-child(3)'), busiest.fraction);
    assert.match(await page.textContent("#legend"), /MCF \(Gas production\) in each cell of 12 km/);
  }));

test("the future year has its own ledger's tons", () => {
  const folder = run(example("forecast-wrap-2018"));
  return withReport(folder, async (page) => {
    await page.selectOption("#year", { label: "2018" });
    assertNear(await valueOf(page, "#grid-value"), sum(ledgerRows(join(folder, "2018"), { pollutant: "NOX" }), "on_grid"));
    await clickCell(page, WRAP12, busiest.column, busiest.row);
    assertNear(await valueOf(page, "#cell-value"), tonsInCell(join(folder, "2018"), { pollutant: "NOX" }, busiest));
  });
});

test("the national method's pollutants, the yardsticks and a missing month are in view", () => {
  const months = [1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12].map((month) => `3305300001,47.8,-103.2,oil,2016-${month},1000,2000\n`);
  const folder = run("--wells", inputFile("months.csv", `api,lat,lon,type,date,oil,gas\n${months.join("")}`), "--year", "2016", "--method", "national-2020", "--grid", "WRAP36");
  return withReport(folder, async (page) => {
    assertNear(await valueOf(page, '#ledger tr:has-text("methane") td:nth-child(3)'), sum(ledgerRows(folder, { pollutant: "CH4" }), "tons"));
    assertNear(await valueOf(page, '#yardsticks tr:has-text("oil, bbl") td:nth-child(3)'), 11000);
    assertNear(await valueOf(page, '#yardsticks tr:has-text("NOx") td:nth-child(3) >> nth=0'), sum(ledgerRows(folder, { pollutant: "NOX" }), "tons"));
    assert.ok(await page.isVisible("#yardsticks"));
    assert.match(await page.textContent("#attention li.grave"), /none for July 2016/);
  });
});

test("point sources are on the map", () => {
  const folder = run(example("synthetic-survey"));
  return withReport(folder, async (page) => assertNear(await valueOf(page, "#grid-value"), sum(ledgerRows(folder, { pollutant: "NOX" }), "on_grid")));
});

test("tons and wells off the grid are told, largest first", () => {
  // Chautauqua County, New York, lies east of WRAP12. The third well has no position, and little gas.
  const wells = inputFile("east.csv", "id,fips,lat,lon,gas\na,56035,42.6,-109.7,100000\nb,36013,42.2,-79.4,900000\nc,56035,,,10\n");
  return withReport(run("--wells", wells, "--year", "2002", "--grid", "WRAP12"), async (page) => {
    assert.match(await page.textContent("#attention li"), /^Off WRAP12/);
    assert.match(await page.textContent(".card.grave"), /^On WRAP12/);
    assert.match(await page.textContent("#layers"), /Wells off the grid \(1\)/);
    await page.selectOption("#county", { label: "Chautauqua, NY" });
    assert.equal(await valueOf(page, '[aria-label="The county"] td:nth-child(3)'), 0);
  });
});

test("the map and the tables work by keyboard", () =>
  withReport(synthetic, async (page) => {
    const cell = async () => (await page.textContent("#cell-title")).match(/\d+/g).map(Number);
    const focused = () => page.evaluate(() => document.activeElement.id);
    for (let presses = 0; presses < 40 && (await focused()) !== "map"; presses++) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    const [column, row] = await cell();
    for (const key of ["ArrowRight", "+", "ArrowUp", "ArrowUp"]) await page.keyboard.press(key);
    assert.deepEqual(await cell(), [column + 1, row + 2]);
    await page.keyboard.press("Escape");
    assert.equal(await page.locator("#cell-title").count(), 0);

    const table = page.locator('[aria-label="By county"]');
    await table.getByRole("button", { name: "County" }).press("Enter");
    assert.equal(await table.locator("tbody td").first().textContent(), "Campbell, WY");
    await table.getByRole("button", { name: "VOC" }).press("Space");
    assert.equal(await table.locator("tbody td").first().textContent(), "Sublette, WY");
  }));

test("markup in a user's file stays text", () => {
  const id = "</script><img src=x onerror=window.ran=1>";
  const owner = "<!--<script>window.ran=1</script><u>x</u>";
  const wells = inputFile(
    "<u>wells.csv",
    `id,fips,lat,lon,gas,operator,owner\n${id},56035,,,5000,${owner},${owner}\nb,56035,42.6,-109.7,90000,${id},__proto__\n`,
  );
  return withReport(run("--wells", wells, "--year", "2002"), async (page) => {
    assert.equal(await page.evaluate(() => window.ran), undefined);
    assert.equal(await page.locator("img, u").count(), 0);
    assert.equal(await page.locator("script").count(), 2);
    assert.ok((await page.textContent("#findings")).includes(id));
    assert.ok((await page.textContent("#settings")).includes("<u>wells.csv"));
    assert.deepEqual((await page.locator('[aria-label="By owner"] tbody td:first-child').allTextContents()).sort(), [owner, "__proto__"]);
  });
});

test("polygons and a grid in degrees are drawn", () => {
  const ring = [[-111, 42], [-109, 42], [-109, 44], [-111, 44], [-111, 42]];
  inputFile("basin.geojson", JSON.stringify({ type: "Feature", properties: { id: "Basin" }, geometry: { type: "Polygon", coordinates: [ring] } }));
  inputFile("one.csv", "id,lat,lon,gas\na,42.6,-109.7,100000\n");
  const grid = '[[define_grid]]\nname = "DEGREES"\nprojection = "lat-lon"\norigin = [-112, 40]\ncell = 0.5\ncolumns = 10\nrows = 10\n';
  const settings = 'version = 1\nyear = 2002\nwells = "one.csv"\ngrid = "DEGREES"\npolygons = "basin.geojson"\npolygon_id = "id"\n';
  return withReport(run(inputFile("case.toml", settings + grid)), async (page) => {
    // (112 - 109.7) / 0.5 = 4.6, and (42.6 - 40) / 0.5 = 5.2.
    for (const [name, title] of [["DEGREES", "Column 5, row 6"], ["POLYGONS", "Basin"]]) {
      await page.selectOption("#grid", { label: name });
      await page.click("#map");
      assert.equal(await page.textContent("#cell-title"), title);
    }
  });
});

test("on paper the controls go, and nothing is wider than the sheet", () =>
  withReport(synthetic, async (page) => {
    await page.setViewportSize({ width: 688, height: 900 }); // A4 less its margins
    await page.emulateMedia({ media: "print" });
    assert.equal(await page.locator("select:visible").count(), 0);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 688);
  }));
