import { mean, sampleCorrelation, sampleKurtosis, variance } from "simple-statistics";
import { expect, test } from "vitest";
import { parameters } from "../../src/index.js";
import { Stream } from "../../src/numerics/random.js";
import { Bath } from "../../src/simulation/particle/bath.js";
import { jumpTable } from "../../src/simulation/particle/jumps.js";
import { zLimit } from "../support.js";

function bathOf(overrides) {
  const bath = new Bath(new Stream(1, "test"));
  bath.apply(parameters(overrides));
  return bath;
}

const count = 1_200_000;
const bath = bathOf({ stathminRatio: 1, tubulinDimers: count });
/** In units of √(2DΔt), before the walls fold them back. */
const [first, second] = [0, 1].map(() => {
  const before = bath.positions.slice();
  bath.kernel.step(0);
  return Array.from(
    bath.positions,
    (place, index) => (((place - before[index]) | 0) / 2 ** 31) * (10 / Math.sqrt(0.03)),
  );
});

test("a jump has the mean and the variance of a normal one, and nearly its kurtosis", () => {
  expect(Math.abs(mean(first))).toBeLessThan(zLimit(3) / Math.sqrt(count));
  expect(Math.abs(variance(first) - 1)).toBeLessThan(zLimit(3) * Math.sqrt(2 / count));
  // A finite table has slightly short tails, and adding two of its rows halves their excess kurtosis.
  const excess = sampleKurtosis(Array.from(jumpTable(1e6))) / 2;
  expect(Math.abs(excess)).toBeLessThan(0.02);
  expect(Math.abs(sampleKurtosis(first) - excess)).toBeLessThan(zLimit(3) * Math.sqrt(24 / count));
});

test("jumps are uncorrelated between steps, and between the lanes of one draw", () => {
  const lane = (offset) => first.filter((_, index) => index % 12 === offset);
  const lanes = Array.from({ length: 12 }, (_, offset) => lane(offset));
  const pairs = [
    [first, second],
    ...lanes.flatMap((one, index) => lanes.slice(0, index).map((other) => [one, other])),
  ];
  for (const [one, other] of pairs) {
    expect(Math.abs(sampleCorrelation(one, other))).toBeLessThan(
      zLimit(pairs.length) / Math.sqrt(one.length),
    );
  }
});

test("the density stays flat up to both walls", () => {
  const { kernel, counts, total } = bathOf({ stathminRatio: 1, tubulinDimers: 500_000, stathminBins: 200 });
  for (let step = 0; step < 500; step++) kernel.step(0.3);
  kernel.countAll(total);
  for (const found of counts) expect(Math.abs(found - 2500)).toBeLessThan(zLimit(200) * 50);
});

test("counting one bin agrees with counting all", () => {
  const { kernel, counts } = bathOf({ stathminRatio: 0.4403, stathminBins: 37 });
  for (let step = 0; step < 500; step++) kernel.step(0.3);
  kernel.countAll(kernel.activeCount());
  expect(Array.from(counts, (_, bin) => kernel.countBin(bin))).toEqual(Array.from(counts));
  expect(counts.reduce((sum, found) => sum + found)).toBe(kernel.activeCount());
});
