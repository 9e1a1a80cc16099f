// Cells that are given as people measure them.
import { join } from "node:path";
import { expect, test } from "vitest";
import { parameters, rateProfile, readParameters, simulate } from "../../src/index.js";
import { readStudy } from "../../src/node/studies/study.js";
import { scratch } from "../notebook/support.js";
import "../support.js";

const measured = { growthVelocity: "11.5 µm/min", catastropheRate: "1.6 /min" };

function expectMeasured(cell) {
  const { growthVelocity, catastropheRate } = rateProfile(cell, { rac: 0 })(0);
  expect(60 * growthVelocity).toBeCloseTo(11.5, 8);
  expect(60 * catastropheRate).toBeCloseTo(1.6, 8);
}

test.each([
  {},
  { stathmin: "3 µM", tubulin: 12 },
  { mechanism: "catastrophe" },
  { catastropheModel: "flyvbjerg" },
  { law: ({ catastropheRate }) => ({ catastropheRate: 2 * catastropheRate }) },
])("the cell has the measured rates: %j", (overrides) => {
  const cell = parameters({ ...overrides, ...measured });
  expectMeasured(cell);
  expect(parameters({ ...cell })).toEqual(cell);
  expect(cell.growthTimeSlope / cell.growthTimeOffset).toBeCloseTo(13_800 / 20, 6);
});

test.each([
  [{ stathminRatio: 0.9, growthVelocity: 0.2 }, /of its tubulin is free/],
  [{ mechanism: "catastrophe", stathminRatio: 2, catastropheRate: 0.01 }, /Stathmin alone causes more/],
  [
    { catastropheRate: 0.01, law: () => ({ catastropheRate: 1 }) },
    /only 1 1\/s.*law.*Leave out catastropheRate/,
  ],
])("%j is refused with the reason", (overrides, message) =>
  expect(() => parameters(overrides)).toThrow(message),
);

test("files, studies and protocols take them too", async () => {
  const folder = scratch({
    "cell.json": measured,
    "study.json": { parameters: measured, grid: { stathminRatio: [0.44, 0.3] }, options: { rac: 0 } },
  });
  expectMeasured(await readParameters(join(folder, "cell.json")));
  const [own, other] = (await readStudy(join(folder, "study.json"))).points.map(({ cell }) => cell);
  expectMeasured(own);
  expect(other.tubulinOnRate).toBe(own.tubulinOnRate);
  const run = (cell, set) =>
    simulate(cell, { rac: 0, systems: 2, duration: 500, protocol: [{ time: 0, set }] });
  expect((await run(parameters(), measured)).perSystem).toEqual((await run(own, {})).perSystem);
});

test("of two names for one thing, the measured one wins, and that is said unless a cell was spread", () => {
  console.warn.mockClear();
  expect(parameters({ ...parameters(), stathmin: 9.7 }).stathminRatio).toBe(0.5);
  expect(console.warn).not.toHaveBeenCalled();
  expect(parameters({ stathminRatio: 0.1, stathmin: 9.7 }).stathminRatio).toBe(0.5);
  expect(console.warn).toHaveBeenCalledOnce();
});
