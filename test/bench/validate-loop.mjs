// The theory of rare contacts against the averaged engine, for cells drawn from the ranges of Table 1.
import { quantile } from "simple-statistics";
import library from "../../dist/index.js";

const { criticalRatios, lifetime, paper, parameters, simulate, stationaryLoop } = library;
// The table counts the warnings.
console.warn = () => {};

const counts = [1, 2, 3, 5, 10, 30];
const cycle = (list, index) => list[index % list.length];

/** Every kind of cell in turn, at a stathmin ratio between the switches without and with Rac. */
function variant(base, index) {
  const cell = parameters({
    ...base,
    microtubules: cycle(counts, index),
    mechanism: cycle(["sequestering", "sequestering", "sequestering", "catastrophe", "catastrophe"], index),
    contact: cycle(["growing", "shrinking", "either"], Math.floor(index / 6)),
    catastropheModel: index % 7 < 2 ? "flyvbjerg" : "janson",
    michaelisConstant: index % 11 < 2 ? 10 : null,
  });
  const [without, active] = [0, 1].map(
    (rac) => criticalRatios(cell, { rac, theory: "fluctuating" }).switchRatio,
  );
  return parameters({ ...cell, stathminRatio: without + ((index * 0.618) % 1) * (active - without) });
}

async function compare(cell) {
  const theory = stationaryLoop(cell);
  const systems = Math.max(10, Math.round(60 / cell.microtubules));
  // Where the cell spends time in both states, a run needs far longer.
  const longer = Math.abs(theory.highShare - 0.5) < 0.49 && cell.microtubules < 30 ? 8 : 1;
  const options = { rac: "feedback", systems, burnIn: 15_000 * longer, duration: 30_000 * longer };
  const [short, long] = [
    (await simulate(cell, { ...options, start: "short" })).meanLength,
    (await simulate(cell, { ...options, start: "long", seed: 2 })).meanLength,
  ];
  const error = Math.hypot(short.standardError, long.standardError) / 2;
  return {
    cell,
    gap: theory.meanLength - (short.mean + long.mean) / 2,
    error,
    settled: Math.abs(short.mean - long.mean) < 6 * error,
    warned: theory.warnings.some(({ code }) => code !== "averaging"),
    highShare: theory.highShare,
  };
}

let index = 0;
const rows = await paper.survey(parameters(), { count: 120 }, (each) => compare(variant(each, index++)));
const allowance = ({ cell, error }) => 3.5 * error + (cell.microtubules === 1 ? 0.01 : 0.1);
const judged = rows.filter(({ settled, warned, error }) => settled && !warned && error < 0.1);
const outside = judged.filter((row) => Math.abs(row.gap) > allowance(row));

console.log("| m | cells compared | median gap (µm) | largest gap (µm) | its run's error (µm) | outside |");
console.log(`|${" --- |".repeat(6)}`);
for (const count of counts) {
  const own = judged.filter(({ cell }) => cell.microtubules === count);
  const gaps = own.map(({ gap }) => Math.abs(gap));
  const worst = gaps.indexOf(Math.max(...gaps));
  const sizes = [quantile(gaps, 0.5), gaps[worst], own[worst].error].map((size) => size.toFixed(3));
  console.log(
    `| ${[count, own.length, ...sizes, own.filter((row) => outside.includes(row)).length].join(" | ")} |`,
  );
}
const warned = rows.filter((row) => row.warned).length;
console.log(
  `\nLeft out: ${warned} cells with a warning, and ${rows.length - judged.length - warned} whose runs did not settle to 0.1 µm.`,
);
for (const { cell, gap, error, highShare } of outside)
  console.log(JSON.stringify({ gap, error, highShare, cell }));
process.exitCode = Number(outside.length > 0);

console.log("\n| s | m | lifetime by theory (s) | simulated, 95 % interval (s) |\n| --- | --- | --- | --- |");
for (const [stathminRatio, microtubules] of [
  [0.44, 1],
  [0.44, 2],
  [0.46, 3],
  [0.46, 5],
]) {
  const cell = parameters({ stathminRatio, microtubules });
  const { lower, upper } = await lifetime(cell, { state: "high", maxTime: 1e7, systems: 400 });
  const [theory, from, to] = [stationaryLoop(cell).highLifetime, lower, upper].map((time) =>
    Number(time.toPrecision(2)),
  );
  console.log(`| ${stathminRatio} | ${microtubules} | ${theory} | ${from} to ${to} |`);
}
