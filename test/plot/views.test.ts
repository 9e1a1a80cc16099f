// Results show themselves, in the real kernel.
import { beforeAll, expect, test } from "vitest";
import { code, notebookOf, readJson, scratch, stathmin, succeeded } from "../notebook/support.js";

const few = "{ rac: 1, systems: 3 }";
const cases = [
  ["parameters({ tubulin: 12 })", /tubulin .* 12 +µM/, false],
  ["cell", /Without stathmin .* 6\.17 µm\/min/, false],
  ["steadyState(cell, { rac: 1 })", /5\.88 µm.*mean-field/, true],
  ["stationaryLoop(cell)", /rare contacts.*1\.61 µm.*fluctuating/, true],
  [`await simulate(cell, ${few})`, /fluctuating.*± /, true],
  [
    `await sweep(cell, { stathminRatio: [0.3, 0.4, 0.5] }, ${few})`,
    /^stathminRatio +meanLength \(µm\).*(\n.*±.*){3}$/,
    false,
  ],
  ["fixedPoints(parameters({ stathminRatio: 0.47 }))", /stable.*(\n.*){3}$/, false],
  ['await lifetime(cell, { state: "high", maxTime: 100, systems: 3 })', /at least/, true],
  [
    "await fitLengths(cell, sampleLengths(cell, { rac: 1, count: 100 }), { fixed: { rac: 1 } })",
    /0\.\d+ \(0\.\d+ to 0\.\d+\) +1 \s/,
    false,
  ],
  ['bistableWindow(parameters({ mechanism: "catastrophe" }))', /^none$/, false],
  ["await show(steadyState(cell, { rac: 1 }), { caption: 'Mine.' })", /^Mine\. .*5\.88/, true],
  ["void show({ data: [{ y: [1, 2] }] }, { caption: 'Not awaited.' })", /Not awaited/, true],
  ["({ plain: 1 })", /\{ plain: 1 \}/, false],
];
let cells;

beforeAll(async () => {
  const names =
    "bistableWindow, fitLengths, fixedPoints, lifetime, parameters, sampleLengths, show, simulate, stationaryLoop, steadyState, sweep";
  const setUp = code(`import { ${names} } from "stathmin-feedback"; const cell = parameters();`);
  const folder = scratch({ "views.ipynb": notebookOf(setUp, ...cases.map(([source]) => code(source))) });
  await succeeded(stathmin(["run", "views.ipynb"], folder));
  cells = readJson(folder, "out", "views.ipynb").cells;
});

test.each(cases)("%s", (source, pattern, isFigure) => {
  const outputs = cells
    .find((cell) => [cell.source].flat().join("") === source)
    .outputs.filter(({ name }) => name !== "stderr");
  const text = outputs
    .flatMap((output) => output.text ?? output.data["text/plain"] ?? [])
    .join("")
    .trim();
  expect(text).toMatch(pattern);
  expect(outputs.some(({ data }) => data?.["image/png"])).toBe(isFigure);
});
