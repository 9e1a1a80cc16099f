// Times the live cell of an exported page in Chromium, with 100 microtubules: node test/bench/live-cell.mjs PAGE
/* global requestAnimationFrame */
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import which from "which";

const executablePath = which.sync(process.env.CHROMIUM || "chromium");
const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
const page = await browser.newPage({ viewport: { width: 1000, height: 1100 }, offline: true });
await page.goto(pathToFileURL(process.argv[2]).href);
await page.locator("input[name=microtubules]").first().press("End");
await page.getByRole("button", { name: "Rac pulse" }).first().click();
await page.waitForTimeout(3000);

const tools = await page.context().newCDPSession(page);
await tools.send("Performance.enable", { timeDomain: "threadTicks" });
async function cpuMilliseconds() {
  const { metrics } = await tools.send("Performance.getMetrics");
  return 1000 * metrics.find(({ name }) => name === "TaskDuration").value;
}

const frames = 240;
const [cpuBefore, started] = [await cpuMilliseconds(), performance.now()];
await page.evaluate(async (left) => {
  while (left-- > 0) await new Promise(requestAnimationFrame);
}, frames);
const rate = (1000 * frames) / (performance.now() - started);
const cost = ((await cpuMilliseconds()) - cpuBefore) / frames;
console.log(`${rate.toFixed(0)} frames a second, each ${cost.toFixed(1)} ms of CPU`);

/** Moves a slider by one stop. Returns the ms until the next frame, and until the curves are fresh. */
async function nudge(slider) {
  const start = performance.now();
  slider.stepDown();
  slider.dispatchEvent(new Event("input"));
  await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
  const drawn = performance.now() - start;
  while (!slider.getRootNode().querySelector(".curves[opacity='1']"))
    await new Promise(requestAnimationFrame);
  return [drawn, performance.now() - start];
}

for (const name of ["stathminRatio", "tubulin"]) {
  const times = [];
  for (let move = 0; move < 11; move++)
    times.push(await page.locator(`input[name=${name}]`).first().evaluate(nudge));
  const median = (part) => Math.round(times.map((each) => each[part]).sort((a, b) => a - b)[5]);
  console.log(`${name}: drawn after ${median(0)} ms, its curves after ${median(1)} ms`);
}
await browser.close();
