// The live cell in an exported page, opened as a file with no network.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { parameters, simulate } from "../../src/core/index.js";
import { bistable, exploring } from "../live/notebook.js";
import { note, notebookOf, patiently, scratch, stathmin, succeeded } from "../notebook/support.js";
import { openBrowser, screenshotPath, watchedPage } from "./tools.js";

const seed = 3;
const folder = scratch({
  "live.ipynb": notebookOf(exploring({ seed }), note("More.\n\n".repeat(60) + "The end.")),
});

let browser, watched, page;

beforeAll(async () => {
  await succeeded(stathmin(["run", "live.ipynb"], folder));
  browser = await openBrowser();
});
afterAll(() => browser?.close());
afterEach(async () => {
  await page.close();
  expect([watched.errors, watched.requests]).toEqual([[], []]);
});

async function open(options = {}, file = "live.html") {
  const address = pathToFileURL(join(folder, "out", file)).href;
  const isOwn = ({ href, protocol }) => href === address || protocol === "blob:";
  watched = await watchedPage(browser, isOwn, { offline: true, ...options });
  page = watched.page;
  await page.goto(address);
}

async function reading() {
  const [time, meanLength, rac] = (await page.locator(".reading").textContent())
    .match(/\d+(\.\d+)?/g)
    .map(Number);
  return { time, meanLength, rac };
}

async function runUntil(time) {
  await expect.poll(async () => (await reading()).time, patiently).toBeGreaterThan(time);
  return reading();
}

const press = (name) => page.getByRole("button", { name }).click();
const frames = (count) =>
  page.evaluate(async (left) => {
    while (left-- > 0) await new Promise(requestAnimationFrame);
  }, count);
const limbs = () => page.locator(".curves[opacity='1'] path[stroke-width='2']").count();

test("a seed gives the numbers that Node gives, at any speed", async () => {
  await open();
  await runUntil(100);
  await page.getByLabel("Speed").selectOption("2000 ×");
  await runUntil(2000);
  await press("Pause");
  const { time, meanLength } = await reading();
  const window = { systems: 1, burnIn: 0, duration: time, sampleInterval: 1 };
  const { trace } = await simulate(parameters(bistable), {
    rac: "feedback",
    start: "short",
    seed,
    ...window,
  });
  const lengths = trace.lengths.at(-1);
  expect(meanLength).toBe(Number((lengths.reduce((a, b) => a + b) / lengths.length).toFixed(2)));
  // The cell is drawn from x = 10 px to 40 px short of its right side, to a tenth of a pixel.
  const drawn = await page.locator("section > svg").evaluate((svg) => {
    const ends = [...svg.innerHTML.matchAll(/L([\d.]+) ([\d.]+)/g)].sort((a, b) => a[2] - b[2]);
    return ends.map(([, x]) => (10 * (x - 10)) / (svg.getBoundingClientRect().width - 50));
  });
  expect(drawn).toEqual(lengths.map((length) => expect.closeTo(Math.max(length, 0.02), 2)));
});

test("on the front page, a pulse flips the switch and it stays, until Reset", async () => {
  await open({ viewport: { width: 1000, height: 1200 }, deviceScaleFactor: 1.5 }, "index.html");
  await page.getByLabel("Speed").selectOption("2000 ×");
  const before = await runUntil(2000);
  expect(before.rac).toBeLessThan(0.05);
  await press("Rac pulse");
  const after = await runUntil((await reading()).time + 6000);
  expect(after.rac).toBeGreaterThan(0.5);
  await press("Pause");
  await expect.poll(limbs, patiently).toBe(3);
  await page.locator("section").screenshot({ path: screenshotPath("live-cell.png") });
  await press("Reset");
  expect(await reading()).toEqual({ time: 0, meanLength: 0, rac: 0 });
});

test("the keyboard changes the cell, its curves and the code to copy", async () => {
  await open({ permissions: ["clipboard-read", "clipboard-write"] });
  await page.getByRole("slider", { name: "number of microtubules" }).press("End");
  await page.getByRole("slider", { name: "stathmin over tubulin" }).press("ArrowRight");
  await page.getByRole("combobox", { name: "Stathmin" }).press("ArrowDown");
  await expect.poll(limbs, patiently).toBe(1);
  await page.getByRole("combobox", { name: "Rac" }).press("ArrowUp");
  expect((await reading()).rac).toBe(1);
  await page.getByRole("button", { name: "Copy" }).press("Enter");
  await page.getByText("Copied").waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    'parameters({ mechanism: "catastrophe", stathminRatio: 0.462, microtubules: 100 })',
  );
});

test("it fits a phone, and answers a finger", async () => {
  await open({ viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true });
  await page.getByRole("slider", { name: "total tubulin" }).tap();
  expect(await page.locator("section code").textContent()).toMatch(/tubulin: 13\.\d/);
  await page.getByRole("button", { name: "Rac pulse" }).tap();
  expect((await reading()).rac).toBe(1);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await page.locator("section").screenshot({ path: screenshotPath("live-cell-phone.png") });
});

test("it rests when out of view", async () => {
  await open();
  await runUntil(0);
  await page.getByText("The end.").scrollIntoViewIfNeeded();
  // The browser tells the page of the scroll a little later.
  const advanceOverFrames = async () => {
    const before = await reading();
    await frames(30);
    return (await reading()).time - before.time;
  };
  await expect.poll(advanceOverFrames, patiently).toBe(0);
  const { time } = await reading();
  await page.locator("section").scrollIntoViewIfNeeded();
  await runUntil(time);
});

test("with reduced motion it waits for Play", async () => {
  await open({ reducedMotion: "reduce" });
  await frames(30);
  expect((await reading()).time).toBe(0);
  await press("Play");
  await runUntil(0);
});

test.each(["on paper", "with scripts off"])("%s it is a picture with a caption", async (where) => {
  await open({ javaScriptEnabled: where === "on paper" });
  if (where === "on paper") await page.emulateMedia({ media: "print" });
  const visible = (selector) => page.locator(selector).isVisible();
  expect(await Promise.all([".widget img", ".widget figcaption", "section"].map(visible))).toEqual([
    true,
    true,
    false,
  ]);
});
