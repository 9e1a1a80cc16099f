import { mean } from "simple-statistics";
import { expect, test } from "vitest";
import {
  fitLengths,
  lengthsNeeded,
  linspace,
  parameters,
  sampleLengths,
  steadyState,
} from "../../src/index.js";
import { condense } from "../../src/core/inference/condense.js";
import { GoodnessTest } from "../../src/core/inference/goodness.js";
import { Family } from "../../src/core/inference/likelihood.js";
import { expectAgreement, integral } from "../support.js";

const cell = parameters();
const clear = parameters({ stathminRatio: 0.49 });
const promoting = parameters({ mechanism: "catastrophe", stathminRatio: 1.1 });
const covers = ({ lower, upper }, value) => lower <= value && value <= upper;
const sorted = (lengths) => Float64Array.from(lengths).sort();

test("sampled lengths follow the density, and repeat for a seed", () => {
  const lengths = sampleLengths(clear, { rac: 1, count: 100_000 });
  for (let from = 0; from < 10; from++) {
    const share = integral(steadyState(clear, { rac: 1 }).density, from, from + 1);
    const found = lengths.filter((x) => x >= from && x < from + 1).length / 1e5;
    expectAgreement({ mean: found, standardError: Math.sqrt((share * (1 - share)) / 1e5) }, share, 10);
  }
  expect(sampleLengths(clear, { rac: 1, count: 5 })).toEqual(lengths.slice(0, 5));
});

test("condensing lengths moves their log likelihood by less than 0.001", () => {
  const lengths = sampleLengths(clear, { rac: 1, count: 100_000 });
  const { density } = steadyState({ ...clear, stathminRatio: 0.485 }, { rac: 0.8 });
  const condensed = condense(sorted(lengths)).reduce(
    (sum, { x, weight }) => sum + weight * Math.log(density(x)),
    0,
  );
  expect(Math.abs(condensed - lengths.reduce((sum, x) => sum + Math.log(density(x)), 0))).toBeLessThan(0.001);
});

test.each([
  [clear, "mean-field"],
  [{ ...clear, stathminRatio: 0.47 }, "fluctuating"],
  [promoting, "mean-field"],
])(
  "the fit recovers the truth, and no point of a grid is likelier (%#)",
  { tags: ["slow"] },
  async (truth, theory) => {
    const lengths = sampleLengths(truth, { rac: 0.5, theory, count: 5000 });
    const fit = (await fitLengths(cell, lengths, { theory })).fits[truth.mechanism];
    const { stathminRatio, rac } = fit.intervals;
    // One and a half widths of a 95 % interval are three standard errors.
    expect(Math.abs(fit.stathminRatio - truth.stathminRatio)).toBeLessThan(
      0.75 * (stathminRatio.upper - stathminRatio.lower),
    );
    expect(Math.abs(fit.rac - 0.5)).toBeLessThan(0.75 * (rac.upper - rac.lower));
    expect(fit.aic).toBeCloseTo(4 - 2 * fit.logLikelihood, 9);
    for (const ratio of linspace(stathminRatio.lower, stathminRatio.upper, 7)) {
      for (const level of linspace(rac.lower, rac.upper, 7)) {
        const { density } = steadyState({ ...truth, stathminRatio: ratio }, { rac: level, theory });
        expect(lengths.reduce((sum, x) => sum + Math.log(density(x)), 0)).toBeLessThan(
          fit.logLikelihood + 1e-3,
        );
      }
    }
  },
);

test(
  "the intervals cover the truth 95 % of the time, and the p-values are even",
  { tags: ["slow"] },
  async () => {
    const truth = parameters({ stathminRatio: 0.46 });
    const family = new Family(truth, "mean-field");
    const found = { ratio: 0, rac: 0, pValues: [] };
    for (let seed = 0; seed < 300; seed++) {
      const lengths = sorted(sampleLengths(truth, { rac: 0.3, count: 2000, seed }));
      const best = family.fit([condense(lengths)]);
      const { stathminRatio, rac } = family.intervals([condense(lengths)], best);
      found.ratio += covers(stathminRatio, 0.46);
      found.rac += covers(rac, 0.3);
      if (seed < 100)
        found.pValues.push(await new GoodnessTest(family, [lengths], best, seed).pValue(5, async () => {}));
    }
    for (const count of [found.ratio, found.rac])
      expectAgreement({ mean: count / 300, standardError: Math.sqrt((0.95 * 0.05) / 300) }, 0.95, 3);
    expectAgreement(
      { mean: mean(found.pValues.map((p) => Number(p <= 0.25))), standardError: Math.sqrt(0.1875 / 100) },
      0.25,
      3,
    );
  },
);

test("the sample sizes that tell the mechanisms apart are those of an independent calculation", () => {
  const needed = [clear, parameters({ stathminRatio: 0.469 }), promoting].map((each) =>
    lengthsNeeded(each, { rac: 1 }),
  );
  [250, 4700, 90_000].forEach((expected, index) =>
    expect(Math.abs(needed[index] / expected - 1)).toBeLessThan(0.03),
  );
  expect(lengthsNeeded(cell, { rac: 0 })).toBeNull();
  expect(lengthsNeeded(parameters({ stathminRatio: 0.58 }), { rac: 1 })).toBeNull();
});

test.each([
  [clear, 1, 1500, "sequestering"],
  [parameters({ stathminRatio: 0.469 }), 1, 250, "undecided"],
  [parameters({ stathminRatio: 0.469 }), 1, 30_000, "sequestering"],
  [promoting, 1, 5000, "undecided"],
  [promoting, 1, 600_000, "catastrophe"],
  [cell, 0, 20_000, "undecided"],
])("case %#: the verdict follows what the lengths can tell", async (truth, rac, count, verdict) => {
  expect((await fitLengths(cell, sampleLengths(truth, { rac, count }))).verdict).toBe(verdict);
});

test("an interior peak fits neither mechanism, and so gets no interval", async () => {
  const [first, second] = [1, 2].map((seed) => sampleLengths(promoting, { rac: 1, count: 600, seed }));
  const peaked = first.map((x, index) => (x + second[index]) / 2);
  const rejected = { rejected: true, intervals: { stathminRatio: null, rac: null } };
  expect(await fitLengths(cell, peaked)).toMatchObject({
    verdict: "neither",
    fits: { sequestering: rejected, catastrophe: rejected },
  });
});

test("a verdict that rests on the rescue rate carries a warning, and a bound is flagged", async () => {
  const { warnings, fits } = await fitLengths(cell, sampleLengths(clear, { rac: 1, count: 1000 }));
  expect(warnings).toMatchObject([{ code: "rescue-rate" }]);
  expect(fits.sequestering.intervals).toMatchObject({
    rac: { upper: 1, reachesBound: true },
    stathminRatio: { reachesBound: false },
  });
});

test("minLength allows for unseen lengths, which otherwise bias the fit", async () => {
  const seen = sampleLengths(clear, { rac: 1, count: 4000 }).filter((x) => x > 1);
  const ratioWith = async (minLength) =>
    (await fitLengths(cell, seen, { minLength, fixed: { rac: 1 } })).fits.sequestering;
  const [allowed, naive] = [await ratioWith(1), await ratioWith(0)];
  const { lower, upper } = allowed.intervals.stathminRatio;
  expect(Math.abs(allowed.stathminRatio - 0.49)).toBeLessThan(0.75 * (upper - lower));
  expect(0.49 - naive.stathminRatio).toBeGreaterThan(2 * (upper - lower));
  expect(allowed).toMatchObject({ rac: 1, intervals: { rac: null }, aic: 2 - 2 * allowed.logLikelihood });
});

test("a fixed ratio at which sequestering stalls rules it out", async () => {
  const { verdict, fits } = await fitLengths(cell, sampleLengths(promoting, { rac: 1, count: 500 }), {
    fixed: { stathminRatio: 1.1 },
  });
  expect([verdict, fits.sequestering.logLikelihood, fits.catastrophe.stathminRatio]).toEqual([
    "catastrophe",
    -Infinity,
    1.1,
  ]);
});

test.each([[[0, 0, 0.1]], [[10, 10]], [[5]], [[1e-9, 10]]])(
  "the odd sample %j gives no NaN",
  { tags: ["slow"] },
  async (lengths) => {
    JSON.stringify(await fitLengths(cell, lengths), (_, value) => (expect(value).not.toBeNaN(), value));
  },
);

test.each([
  [[], {}, /number of lengths is 0/],
  [[1, NaN], {}, /lengths\[1\] is NaN/],
  [[1, 12.3], {}, /Set cellLength/],
  [{ lengths: [1] }, {}, /must be a list/],
  [[1], { fixed: { s: 1 } }, /Unknown fixed value "s"/],
  [[1], { minLength: 2 }, /No length reaches minLength/],
])("%j with %j is refused", (lengths, options, message) =>
  expect(fitLengths(cell, lengths, options)).rejects.toThrow(message),
);
