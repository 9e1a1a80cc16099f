// Every speed is a ratio to something that is timed in the same run.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import library from "../../dist/index.js";
import { literalRun } from "./baseline.mjs";

const { bistableWindow, localRates, parameters, simulate } = library;
const cell = parameters();
const closed = { rac: "feedback", start: "long" };
const particle = { engine: "particle", systems: 1 };

/** The least of three timings in seconds, since other work on the machine only ever adds. */
async function time(work) {
  let least = Infinity;
  for (let repeat = 0; repeat < 3; repeat++) {
    const start = performance.now();
    await work();
    least = Math.min(least, (performance.now() - start) / 1000);
  }
  return least;
}

/** Seconds for a run. Sampling marks it as a transient, which draws no warning. */
const timeRun = (options, given = cell) =>
  time(() => simulate(given, { workers: 1, burnIn: 0, sampleInterval: options.duration, ...options }));

/** The peak memory in MB of a fresh process that does one run. */
function peakMemory(options) {
  const script = `const { parameters, simulate } = require(process.argv[1]);
    simulate(parameters(), JSON.parse(process.argv[2])).then(() => console.log(process.resourceUsage().maxRSS));`;
  const root = new URL("../../dist/index.js", import.meta.url);
  const given = JSON.stringify({ workers: 1, burnIn: 0, ...options });
  const quiet = { stdio: ["ignore", "pipe", "ignore"], encoding: "utf8" };
  return execFileSync(process.execPath, ["-e", script, fileURLToPath(root), given], quiet) / 1024;
}

function report(what, ratio, target, detail = "") {
  const shown = ratio > 1e4 ? ratio.toExponential(1) : ratio.toPrecision(3);
  console.log(`| ${what} | ${shown} | ${target} | ${detail} |`);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
console.log("| what | ratio | target | time |\n| --- | --- | --- | --- |");
const baseline = (await time(() => literalRun(cell, localRates, { rac: "feedback", duration: 2 }))) / 2;
report("literal baseline", 1, "", `${baseline.toPrecision(2)} s a simulated second`);

for (const [what, options, target] of [
  ["averaged engine, fixed Rac", { rac: 1, systems: 100, duration: 2e6 }, "≥ 1e8"],
  ["averaged engine, closed loop", { ...closed, systems: 100, duration: 2e5 }, "≥ 1e7"],
  ["particle engine, closed loop", { ...closed, ...particle, duration: 200 }, "≥ 80"],
]) {
  const cost = (await timeRun(options)) / options.systems / options.duration;
  report(`speed-up: ${what}`, baseline / cost, target, `${cost.toExponential(1)} s a simulated second`);
}

for (const theory of ["mean-field", "fluctuating"]) {
  const cost = await time(() => bistableWindow(cell, { theory }));
  const detail = `${(1000 * cost).toPrecision(2)} ms`;
  report(`bistableWindow, ${theory}, over 0.1 s of baseline`, cost / (0.1 * baseline), "≤ 1", detail);
}

const short = { ...closed, ...particle, duration: 100 };
const one = await timeRun(short);
const four = { ...short, systems: 4 };
report(
  "particles: gain from a second worker",
  (await timeRun(four)) / (await timeRun({ ...four, workers: 2 })),
  "≈ 2",
);
report("particles: time for 10 × the duration", (await timeRun({ ...short, duration: 1000 })) / one, "≈ 10");
report(
  "particles: time for 10 × the particles",
  (await timeRun(short, parameters({ tubulinDimers: 1e5 }))) / one,
  "≈ 10",
);
const fixed = { ...particle, rac: 1, duration: 300 };
report(
  "particles: 100 systems over one, fixed Rac",
  (await timeRun({ ...fixed, systems: 100 })) / (await timeRun(fixed)),
  "< 3",
);

for (const [engine, options] of [
  ["particles", short],
  ["averaged", { ...closed, duration: 1e5 }],
]) {
  const ratio = peakMemory({ ...options, duration: 10 * options.duration }) / peakMemory(options);
  report(`${engine}: peak memory for 10 × the duration`, ratio, "≈ 1");
}
