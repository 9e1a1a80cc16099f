import { expect, test } from "vitest";
import { parameters, sampleLengths } from "../../src/index.js";
import { scratch, stathmin, succeeded } from "../jupyter/support.js";

const lengths = sampleLengths(parameters({ stathminRatio: 0.49 }), { rac: 1, count: 1000 });
const rows = lengths.map((length) => `a;${(length / 0.05).toFixed(2).replace(".", ",")}`);
const folder = scratch({ "table.csv": ["Group;Size", "b;3", ...rows].join("\r\n"), "long.txt": "3\n20.5\n" });
const fit = ["fit", "table.csv", "--column", "size", "--pixel-size", "50 nm", "--where", "Group=a"];

test("fit prints the count, the mean, both fits and the verdict", async () => {
  const text = await succeeded(stathmin(fit, folder));
  expect(text).toMatch(/^1000 lengths from the column "Size", read in pixels. Their mean is 3\.\d+ µm/);
  expect(text.match(/stathminRatio .* \(95 %: /g)).toHaveLength(2);
  expect(text).toMatch(/Verdict: these lengths favour tubulin sequestering/);
});

test("--json prints data alone", async () => {
  const result = JSON.parse(await succeeded(stathmin([...fit, "--json"], folder)));
  expect(Object.keys(result)).toEqual(["count", "meanLength", "verdict", "fits"]);
  expect(result.meanLength).toBeCloseTo(lengths.reduce((sum, x) => sum + x) / 1000, 3);
});

test("an assumed unit is said, and a length beyond the cell says what to set", async () => {
  const { status, stderr } = await stathmin(["fit", "long.txt"], folder);
  expect(status).toBe(2);
  expect(stderr).toMatch(/taken to be in µm[^]*--set cellLength=21/);
  expect((await stathmin(["fit", "long.txt", "--set", "cellLength=21"], folder)).status).toBe(0);
});
