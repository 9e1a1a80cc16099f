import { expect, test } from "vitest";
import { lifetime, parameters } from "../../src/index.js";
import { Stream } from "../../src/numerics/random.js";
import { censoredMean } from "../../src/numerics/survival.js";
import "../support.js";

test("a known exponential is recovered under heavy censoring, and the interval covers it", () => {
  const stream = new Stream(1, "test");
  const watch = (count) =>
    censoredMean(
      Array.from({ length: count }, () => 1000 * stream.exponential()).map((time) =>
        time < 400 ? time : null,
      ),
      400,
    );
  const large = watch(30_000);
  expect(Math.abs(large.mean - 1000)).toBeLessThan((3 * 1000) / Math.sqrt(large.switched));
  const covered = Array.from({ length: 1000 }, () => watch(60)).filter(
    ({ lower, upper }) => lower < 1000 && 1000 < upper,
  );
  expect(covered.length).toBeGreaterThan(930);
  expect(covered.length).toBeLessThan(995);
});

test("with no activation, the high state ends when Rac has decayed to its threshold", async () => {
  const { mean, switched } = await lifetime(parameters({ racActivationRate: 0 }), {
    state: "high",
    maxTime: 1e4,
    systems: 5,
  });
  expect(switched).toBe(5);
  expect(mean - Math.log(20) / 0.002).toBeGreaterThanOrEqual(0);
  expect(mean - Math.log(20) / 0.002).toBeLessThanOrEqual(10);
});

test("if no system switches there is only a lower bound", async () => {
  const result = await lifetime(parameters({ stathminRatio: 0.5 }), {
    state: "low",
    maxTime: 1000,
    systems: 30,
  });
  expect(result).toMatchObject({ mean: null, upper: null, switched: 0, censored: 30 });
  expect(result.lower).toBeCloseTo(30_000 / Math.log(20), 3);
});

test("more microtubules make the high state last longer, on any number of workers", async () => {
  const high = (microtubules, workers) =>
    lifetime(parameters({ stathminRatio: 0.46, microtubules }), { state: "high", maxTime: 3e4, workers });
  expect((await high(3, 2)).lower).toBeGreaterThan((await high(1, 2)).upper);
  expect(await high(1, 1)).toEqual(await high(1, 2));
});
