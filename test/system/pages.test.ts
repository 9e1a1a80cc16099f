// Exported pages in a browser that may load nothing but the page itself.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import * as plot from "../../src/plot/index.js";
import { annotated } from "../notebook/annotated.js";
import { contour, heatmap, panels, slider } from "../notebook/figures.js";
import { hostile } from "../notebook/hostile.js";
import {
  code,
  importShow,
  note,
  patiently,
  scratch,
  showing,
  stathmin,
  succeeded,
} from "../notebook/support.js";
import { openBrowser, program, screenshotPath, watchedPage } from "./tools.js";

const wideRow = Object.fromEntries(
  Array.from({ length: 16 }, (_, index) => [`column${index}`, 1234.5 + index]),
);
const marked = plot.slider("top", [1, 2, 9], (top) =>
  plot.panels([
    { title: "A title", x: "x", y: "y", layers: [plot.line([0, 9], [0, top]), plot.mark(top, "here")] },
  ]),
);

const folder = scratch({
  "hostile.ipynb": hostile,
  "mine.ipynb": {
    ...annotated,
    cells: [
      ...annotated.cells,
      note("## Figures\n\n$$p(x) = N \\exp\\int_0^x \\frac{dx'}{\\lambda(x')}$$"),
      code(importShow),
      showing(panels, { name: "panels", caption: "Two panels and an inset." }),
      ...[heatmap, contour, slider].map((figure) => showing(figure)),
      showing(marked, { name: "marked" }),
      showing([wideRow]),
    ],
  },
});

let browser, watched;

beforeAll(async () => {
  await succeeded(stathmin(["run", "mine.ipynb"], folder));
  await succeeded(
    stathmin(["export", "hostile.ipynb", join(__dirname, "../fixtures/outputs-format-1.ipynb")], folder),
  );
  browser = await openBrowser();
});
afterAll(() => browser?.close());
afterEach(async () => {
  await watched.page.close();
  expect([watched.errors, watched.requests]).toEqual([[], []]);
});

async function open(name, options = {}) {
  const address = pathToFileURL(join(folder, "out", `${name}.html`)).href;
  watched = await watchedPage(
    browser,
    ({ href }) => href.startsWith(new URL(".", address).href) && /\.html(#|$)/.test(href),
    { offline: true, ...options },
  );
  const { page } = watched;
  await page.goto(address);
  if (options.javaScriptEnabled !== false) {
    await expect.poll(() => page.locator(".stathmin-figure:not(.live)").count(), patiently).toBe(0);
  }
  return page;
}

const photograph = (page, name) => page.screenshot({ path: screenshotPath(`${name}.png`), fullPage: true });

describe.each(["mine", "outputs-format-1"])("%s", (name) => {
  test("has live figures, and fits a desk and a phone", async () => {
    const page = await open(name);
    expect(await page.locator(".live .js-plotly-plot").count()).toBeGreaterThan(0);
    await photograph(page, name);
    await page.setViewportSize({ width: 375, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });

  test("shows every figure with scripts off", async () => {
    const page = await open(name, { javaScriptEnabled: false });
    const widths = await page
      .locator("figure img")
      .evaluateAll((all) => all.map((image) => image.naturalWidth));
    expect(widths).toHaveLength(await page.locator("figure").count());
    expect(widths.toSorted((a, b) => a - b)[0]).toBeGreaterThanOrEqual(300);
  });
});

test("a slider moves its curve and its mark on axes that hold still, with no kernel", async () => {
  const figure = (await open("mine")).locator("#figure-marked");
  const state = () =>
    figure
      .locator(".js-plotly-plot")
      .evaluate(({ data, layout }) => [data[0].y, layout.shapes[0].x0, layout.yaxis.range]);
  const [, , range] = await state();
  const rail = figure.locator(".slider-rail-touch-rect");
  await rail.click({ position: { x: 0.9 * (await rail.boundingBox()).width, y: 5 } });
  await expect.poll(state, patiently).toEqual([[0, 9], 9, range]);
});

test("the toolbar covers no title, and a hover label has the whole name", async () => {
  const page = await open("mine");
  const figure = page.locator("#figure-panels");
  await figure.locator(".point").nth(2).hover({ force: true });
  await expect
    .poll(() => figure.locator(".hovertext").textContent(), patiently)
    .toMatch(/simulation|fluctuating, λ/);
  await figure.screenshot({ path: screenshotPath("toolbar.png") });
  const [toolbar, frame] = await Promise.all(
    [".modebar", ".stathmin-figure"].map((part) => page.locator(`#figure-marked ${part}`).boundingBox()),
  );
  // Panels leave 24 pixels free on their right.
  expect(frame.x + frame.width - toolbar.x).toBeLessThan(32);
});

test("equations, pictures, contents, folding and the data all work", async () => {
  const page = await open("mine");
  expect((await page.locator("mjx-container[display] use").first().boundingBox()).width).toBeGreaterThan(5);
  expect(await page.getByAltText("a dot").evaluate((image) => image.naturalWidth)).toBe(40);

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.locator(".download").first().click(),
  ]);
  expect(download.suggestedFilename()).toBe("panels.csv");
  const [first] = parse(readFileSync(await download.path()), { bom: true, columns: true, cast: true });
  expect(first.y).toBeCloseTo(panels.data[0].y[0], 5);

  await page.getByText("Hide all code").click();
  expect(await page.locator("details pre:visible").count()).toBe(0);
  await page.locator("nav").getByText("Figures").click();
  expect(Math.abs((await page.locator("h2").boundingBox()).y)).toBeLessThan(2);
});

test("a phone opens with the code folded, and keeps a figure readable", async () => {
  const page = await open("mine", { viewport: { width: 375, height: 700 }, hasTouch: true });
  await photograph(page, "phone");
  expect(await page.locator("details pre:visible").count()).toBe(0);
  expect((await page.locator("#figure-panels .stathmin-figure").boundingBox()).width).toBeGreaterThan(600);
});

test("on paper nothing is wider than the sheet, and the controls are gone", async () => {
  const page = await open("mine", { viewport: { width: 700, height: 1000 } });
  await page.emulateMedia({ media: "print" });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(700);
  expect(await page.locator(":is(button, summary, .download):visible").count()).toBe(0);
  expect(await page.locator("figure img:visible").count()).toBe(await page.locator("figure").count());
  const path = screenshotPath("printed.pdf");
  await page.pdf({ path, format: "A4" });
  expect(execFileSync(program("pdftotext", "PDFTOTEXT"), [path, "-"], { encoding: "utf8" })).toContain(
    "column15",
  );
});

test("the front page leads to a figure's place, and its page leads back", async () => {
  const page = await open("index");
  await photograph(page, "front");
  await page.locator(".gallery").getByText("marked").click();
  await page.locator("#figure-marked").waitFor();
  await expect
    .poll(async () => (await page.locator("#figure-marked").boundingBox()).y, patiently)
    .toBeLessThan(400);
  await page.getByText("Front page").click();
  await page.waitForURL(/index.html$/);
});

test("markup in a title, a note or an output does nothing, and a label is no formula", async () => {
  const page = await open("hostile");
  for (const link of await page.locator("main a", { hasText: /^link$/ }).all()) await link.click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator(".download").click()]);
  expect(readFileSync(await download.path(), "utf8")).toContain(",'=1+1,");
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  expect(await page.locator("h1").innerText()).toContain("</script>");
});
