// Whether the particle engine's errors are honest: the spread over 100 seeds, in units of the reported error.
import { mean, sampleStandardDeviation } from "simple-statistics";
import library from "../../dist/index.js";

const { parameters, sweep } = library;
const seed = [...Array(100).keys()];

// Longer steps make 100 seeds affordable. Deactivation keeps its strength in a wider edge region.
const coarse = { timeStep: 0.02, edgeWidth: 0.12, stathminDeactivationRate: 50 };
// In this cell, stathmin's slow noise is the largest share of a tip's that we know of.
const worst = { ...coarse, catastropheModel: "flyvbjerg", tubulin: 10, cellLength: 40, stathminRatio: 0.335 };
const cases = [
  ["Flyvbjerg, 10 µM tubulin, 40 µm, no Rac", worst, { rac: 0 }],
  ["the same with half of Rac", worst, { rac: 0.5 }],
  [
    "the paper's cell, m = 2, closed loop",
    { ...coarse, microtubules: 2 },
    { rac: "feedback", start: "long" },
  ],
];

function honesty(estimates) {
  const spread = sampleStandardDeviation(estimates.map((each) => each.mean));
  return spread / mean(estimates.map((each) => each.standardError));
}

console.log(`| cell | time average | course at 50 s | course at 100 s |\n|${" --- |".repeat(4)}`);
for (const [name, overrides, options] of cases) {
  const window = { engine: "particle", burnIn: 0, duration: 100, sampleInterval: 50 };
  const runs = await sweep(parameters(overrides), { seed }, { ...window, ...options });
  const atSample = (sample) =>
    runs.map(({ timeCourse: { meanLength } }) => ({
      mean: meanLength.mean[sample],
      standardError: meanLength.standardError[sample],
    }));
  const ratios = [runs.map((run) => run.meanLength), atSample(1), atSample(2)].map(honesty);
  console.log(`| ${name} | ${ratios.map((ratio) => ratio.toFixed(2)).join(" | ")} |`);
  if (ratios.some((ratio) => Math.abs(ratio - 1) > 0.2)) process.exitCode = 1;
}
