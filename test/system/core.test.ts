// The core, bundled for a browser and run in one.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { root } from "../notebook/support.js";
import { openBrowser } from "./tools.js";

/** Each part of the core. It is sent to the browser as text. */
async function compute({ parameters, simulate, steadyState, stationaryLoop, sampleLengths, fitLengths }) {
  const cell = parameters({ stathminRatio: 0.45, microtubules: 2 });
  const closed = { rac: "feedback", start: "long", burnIn: 0, sampleInterval: 1 };
  const lengths = sampleLengths(cell, { rac: 1, count: 200 });
  const runs = [
    await simulate(cell, { rac: 1, systems: 12 }),
    await simulate(cell, { ...closed, duration: 2000, systems: 3 }),
    await simulate(cell, { ...closed, duration: 2, systems: 3, engine: "particle" }),
  ];
  return [
    steadyState(cell, { rac: 1 }).meanLength,
    stationaryLoop(cell).meanLength,
    (await fitLengths(cell, lengths, { fixed: { rac: 1 } })).fits.sequestering.stathminRatio,
    ...runs.map((run) => run.meanLength.mean),
  ];
}

test("gives the numbers that Node gives", async () => {
  const { outputFiles } = await build({
    stdin: { contents: 'globalThis.core = require("stathmin-feedback/core");', resolveDir: root },
    platform: "browser",
    bundle: true,
    minify: true,
    write: false,
  });
  const [{ text, contents }] = outputFiles;
  console.log(`The core is ${contents.length} bytes, and ${gzipSync(contents).length} gzipped.`);
  const browser = await openBrowser();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: text });
    const found = await page.evaluate(`(${compute})(core)`);
    (await compute(library)).forEach((expected, index) => expect(found[index]).toBeCloseTo(expected, 6));
  } finally {
    await browser.close();
  }
});
