// Exported pages in a browser that may load nothing but the page itself.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { annotated } from "../jupyter/annotated.js";
import { contour, heatmap, panels, slider } from "../jupyter/figures.js";
import { hostile } from "../jupyter/hostile.js";
import {
  code,
  importShow,
  note,
  paperNotebooks,
  patiently,
  root,
  scratch,
  showing,
  stathmin,
  succeeded,
} from "../jupyter/support.js";
import { openBrowser, screenshotPath, watchedPage } from "./tools.js";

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
    ],
  },
});
const papers = paperNotebooks.map((name) => name.replace(".ipynb", ""));

let browser, watched;

beforeAll(async () => {
  await succeeded(stathmin(["run", "mine.ipynb"], folder));
  await succeeded(stathmin(["export", "hostile.ipynb", join(root, "notebooks")], folder));
  browser = await openBrowser();
});
afterAll(() => browser?.close());
afterEach(async () => {
  await watched.page.close();
  expect([watched.errors, watched.requests]).toEqual([[], []]);
});

async function open(name, options = {}) {
  const address = pathToFileURL(join(folder, "out", `${name}.html`)).href;
  watched = await watchedPage(browser, ({ href }) => href === address, { offline: true, ...options });
  const { page } = watched;
  await page.goto(address);
  if (options.javaScriptEnabled !== false) {
    await expect.poll(() => page.locator(".stathmin-figure:not(.live)").count(), patiently).toBe(0);
  }
  return page;
}

const photograph = (page, name) => page.screenshot({ path: screenshotPath(`${name}.png`), fullPage: true });

describe.each(["mine", ...papers])("%s", (name) => {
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
    expect(widths.toSorted((a, b) => a - b)[0]).toBeGreaterThan(600);
  });
});

test.each(["mine", papers[1], papers[2]])(
  "the slider of %s moves its curves, with no kernel",
  async (name) => {
    const page = await open(name);
    const plot = page.locator(".js-plotly-plot", { has: page.locator(".slider-rail-touch-rect") }).first();
    const curves = () =>
      plot.locator(".js-line").evaluateAll((all) => all.map((line) => line.getAttribute("d")).join());
    const before = await curves();
    const rail = plot.locator(".slider-rail-touch-rect");
    await rail.click({ position: { x: 0.9 * (await rail.boundingBox()).width, y: 5 } });
    await expect.poll(curves, patiently).not.toBe(before);
  },
);

test("equations, pictures, contents, folding and the data all work", async () => {
  const page = await open("mine");
  const fonts = await page.evaluate(async () =>
    [...(await document.fonts.ready)].filter(({ status }) => status === "loaded").map(({ family }) => family),
  );
  expect(fonts).toContain("KaTeX_Math");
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

test("a phone opens with the code folded, and shows the verdict of each claim", async () => {
  const page = await open(papers[1], { viewport: { width: 375, height: 700 }, hasTouch: true });
  await photograph(page, "phone");
  expect(await page.locator("details pre:visible").count()).toBe(0);
  expect((await page.locator("th", { hasText: "holds" }).last().boundingBox()).x).toBeLessThan(350);
});

test("on paper nothing is wider than the sheet, and the controls are gone", async () => {
  const page = await open(papers[0], { viewport: { width: 700, height: 1000 } });
  await page.emulateMedia({ media: "print" });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(700);
  expect(await page.locator(":is(button, summary, .download):visible").count()).toBe(0);
  expect(await page.locator("figure img:visible").count()).toBe(await page.locator("figure").count());
  await page.pdf({ path: screenshotPath("printed.pdf"), format: "A4" });
});

test("markup in a title, a note or an output does nothing, and a label is no formula", async () => {
  const page = await open("hostile");
  for (const link of await page.locator("main a", { hasText: /^link$/ }).all()) await link.click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator(".download").click()]);
  expect(readFileSync(await download.path(), "utf8")).toContain(",'=1+1,");
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  expect(await page.locator("h1").innerText()).toContain("</script>");
});
