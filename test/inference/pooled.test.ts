// Fits of simulated experiments: cells of several sizes, measured with an error.
import { errorFunction, mean } from "simple-statistics";
import { expect, test } from "vitest";
import { fitLengths, linspace, parameters, sampleLengths, steadyState } from "../../src/index.js";
import { condenseEach } from "../../src/core/inference/condense.js";
import { GoodnessTest } from "../../src/core/inference/goodness.js";
import { groupByCell } from "../../src/core/inference/groups.js";
import { fitLengths as coreFit } from "../../src/core/inference/index.js";
import { Family } from "../../src/core/inference/likelihood.js";
import { Stream } from "../../src/core/numerics/random.js";
import { expectAgreement, integral } from "../support.js";

const cell = parameters();
const truth = { stathminRatio: 0.43, rac: 0.5 };
const covers = ({ lower, upper }, value) => lower <= value && value <= upper;

/** `count` lengths from each cell. */
function experiment(sizes, count, lengthError, seed = 1) {
  const stream = new Stream(seed, "errors");
  const normal = () => Math.sqrt(2 * stream.exponential()) * Math.sin(2 * Math.PI * stream.uniform());
  const rows = sizes.flatMap((cellLength, at) => {
    const own = parameters({ stathminRatio: truth.stathminRatio, cellLength });
    const exact = sampleLengths(own, { rac: truth.rac, count, seed: seed * 1e4 + at });
    return exact.map((length) => [Math.abs(length + lengthError * normal()), cellLength]);
  });
  return { lengths: rows.map(([length]) => length), cellLengths: rows.map(([, size]) => size) };
}

function expectTheTruth(fit) {
  for (const name of ["stathminRatio", "rac"]) {
    const { lower, upper } = fit.intervals[name];
    // Half the way to an end of a 95 % interval again makes three standard errors.
    expect(truth[name]).toBeGreaterThan(lower - 0.5 * (fit[name] - lower));
    expect(truth[name]).toBeLessThan(upper + 0.5 * (upper - fit[name]));
  }
}

test.each([
  [25, 0.5, 0],
  [25, 0.02, 0],
  [10, 2, 1],
])(
  "in a cell of %d µm, an error of %d µm above %d µm is the convolution",
  (cellLength, lengthError, minLength) => {
    const { density } = steadyState(parameters({ stathminRatio: truth.stathminRatio, cellLength }), {
      rac: truth.rac,
    });
    const [measured] = new Family(
      cell,
      "mean-field",
      {},
      { cellLengths: [cellLength], minLength, lengthError },
    ).at(truth);
    const normal = (offset) =>
      Math.exp(-((offset / lengthError) ** 2) / 2) / lengthError / Math.sqrt(2 * Math.PI);
    const erf = (offset) => errorFunction(offset / lengthError / Math.SQRT2);
    const shareBelow = (length) => {
      const lost = (x) => (erf(length - x) + erf(length + x)) / 2;
      return integral((x) => density(x) * lost(x), 0, cellLength, 20_000);
    };
    const seen = 1 - shareBelow(minLength);
    for (const length of [
      minLength,
      1.5,
      cellLength / 2,
      cellLength - lengthError,
      cellLength + 2 * lengthError,
    ]) {
      const expected =
        integral((x) => density(x) * (normal(length - x) + normal(length + x)), 0, cellLength, 20_000) / seen;
      expect(measured.logDensity(length)).toBeCloseTo(Math.log(expected), 3);
      expect(measured.cumulative(length)).toBeCloseTo(1 - (1 - shareBelow(length)) / seen, 4);
    }
  },
);

test(
  "ten cells of 18 to 30 µm give the truth, and taken as one size they are rejected",
  { tags: ["slow"] },
  async () => {
    const { lengths, cellLengths } = experiment(linspace(18, 30, 10), 200, 0.3);
    const { verdict, fits } = await fitLengths(cell, lengths, { cellLengths, lengthError: 0.3 });
    expect(verdict).toBe("sequestering");
    expectTheTruth(fits.sequestering);
    expect((await fitLengths(parameters({ cellLength: 32 }), lengths)).verdict).toBe("neither");
  },
);

test.each([
  [24, 0.5],
  [26, 0.5],
  [26, 0],
])(
  "a cell of 25 µm given as %d µm, with an error of %d µm, is pointed out",
  async (cellLength, lengthError) => {
    const { lengths } = experiment([25], 4000, lengthError);
    const { fits, warnings } = await fitLengths(parameters({ cellLength }), lengths, { lengthError });
    const { message } = warnings.find(({ code }) => code === "cell-length");
    expect(fits.sequestering.rejected).toBe(true);
    expect(message).toContain('"sequestering"');
    expect(Number(/([\d.]+) µm/.exec(message)[1])).toBeCloseTo(25, 0);
  },
);

test("the likelihood is that of each length in its own cell, in the core too", async () => {
  const { lengths, cellLengths } = experiment([8, 12], 50, 0);
  const result = await coreFit(cell, lengths, { cellLengths, fixed: truth });
  const logDensity = (length, at) => {
    const own = parameters({ stathminRatio: truth.stathminRatio, cellLength: cellLengths[at] });
    return Math.log(steadyState(own, { rac: truth.rac }).density(length));
  };
  expect(result.fits.sequestering.logLikelihood).toBeCloseTo(100 * mean(lengths.map(logDensity)), 8);
  expect(await fitLengths(cell, lengths, { cellLengths, fixed: truth })).toEqual(result);
});

test("joining many sizes moves the fit by under a fifth of its standard error", () => {
  const sizes = linspace(18, 30, 60);
  const { lengths, cellLengths } = experiment(sizes, 40, 0);
  const apart = sizes.map((cellLength) => ({
    cellLength,
    sorted: Float64Array.from(lengths.filter((_, at) => cellLengths[at] === cellLength)).sort(),
  }));
  const joined = groupByCell(lengths, cellLengths, 0);
  const [exact, rough] = [apart, joined].map((groups) => {
    const measuring = {
      cellLengths: groups.map(({ cellLength }) => cellLength),
      minLength: 0,
      lengthError: 0,
    };
    const family = new Family(cell, "mean-field", {}, measuring);
    const data = condenseEach(groups.map(({ sorted }) => sorted));
    const best = family.refit(data, truth, 1e-5);
    return { ...best, ...family.intervals(data, best).stathminRatio };
  });
  expect(joined.length).toBeLessThan(10);
  expect(Math.abs(rough.stathminRatio - exact.stathminRatio)).toBeLessThan(
    (exact.upper - exact.lower) / 3.92 / 5,
  );
});

test(
  "the intervals cover the truth 95 % of the time, and the p-values are even",
  { tags: ["slow"] },
  async () => {
    const measuring = { cellLengths: [20, 25], minLength: 0, lengthError: 0.5 };
    const family = new Family(cell, "mean-field", {}, measuring);
    const found = { stathminRatio: [], rac: [], small: [] };
    for (let seed = 0; seed < 100; seed++) {
      const { lengths, cellLengths } = experiment(measuring.cellLengths, 300, 0.5, seed);
      const sample = groupByCell(lengths, cellLengths, 0).map(({ sorted }) => sorted);
      const data = condenseEach(sample);
      const best = family.refit(data, truth, 1e-3);
      const intervals = family.intervals(data, best);
      for (const name of ["stathminRatio", "rac"])
        found[name].push(Number(covers(intervals[name], truth[name])));
      found.small.push(
        Number((await new GoodnessTest(family, sample, best, seed).pValue(20, async () => {})) <= 0.25),
      );
    }
    for (const [name, share] of Object.entries({ stathminRatio: 0.95, rac: 0.95, small: 0.25 })) {
      expectAgreement(
        { mean: mean(found[name]), standardError: Math.sqrt((share * (1 - share)) / 100) },
        share,
        3,
      );
    }
  },
);

test.each([
  [[0, 0, 0.1], {}],
  [[-0.2, 10.9], {}],
  [[5], { minLength: 5 }],
  [[1, 2, 3], { fixed: { stathminRatio: 0.6 } }],
])("with an error, the odd sample %j with %j gives no NaN", async (lengths, options) => {
  const fit = await fitLengths(cell, lengths, { lengthError: 0.2, ...options });
  JSON.stringify(fit, (_, value) => (expect(value).not.toBeNaN(), value));
});

test.each([
  [{ cellLengths: [20] }, /2 lengths and 1 cellLengths/],
  [{ cellLengths: [20, NaN] }, /cellLengths\[1\] is NaN/],
  [{ cellLengths: 20 }, /cellLengths is 20, but must be a list/],
  [{ cellLengths: [20, 10] }, /lengths\[1\] is 11 µm, but its cell is 10 µm .* give lengthError/],
  [{ lengthError: 0.1 }, /over 6 times lengthError/],
  [{ lengthError: -1 }, /lengthError is -1/],
  [{ lengthError: 300 }, /lengthError is 300/],
])("%j is refused", (options, message) =>
  expect(fitLengths(cell, [1, 11], options)).rejects.toThrow(message),
);
