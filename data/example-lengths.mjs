// Makes example-lengths.csv and example-conditions.csv: node data/example-lengths.mjs
import { writeFileSync } from "node:fs";
import seedrandom from "seedrandom";
import { paper, parameters, readParameters, sampleLengths } from "stathmin-feedback";

const example = await readParameters(paper.file("example-cell.yaml"));
const madeBy = "# Made by: node data/example-lengths.mjs";
const write = (name, lines) => writeFileSync(new URL(name, import.meta.url), `${lines.join("\n")}\n`);

const lengths = sampleLengths(parameters({ ...example, stathminRatio: 0.45 }), {
  rac: 1,
  count: 600,
  seed: 1,
});
write("example-lengths.csv", [
  "# SIMULATED, not measured: example-cell.yaml with sequestering, s = 0.45 and full Rac, in mean-field theory.",
  madeBy,
  "Microtubule,Length (µm)",
  ...lengths.map((length, index) => `${index + 1},${length.toFixed(3)}`),
]);

const cells = [
  { condition: "control", stathminRatio: 0.405, cellLength: 21.4 },
  { condition: "control", stathminRatio: 0.405, cellLength: 25.1 },
  { condition: "control", stathminRatio: 0.405, cellLength: 28.7 },
  { condition: "more stathmin", stathminRatio: 0.42, cellLength: 20.6 },
  { condition: "more stathmin", stathminRatio: 0.42, cellLength: 24.3 },
  { condition: "more stathmin", stathminRatio: 0.42, cellLength: 29.2 },
];
const lengthError = 0.3;
const random = seedrandom("measuring errors");
const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

const rows = cells.flatMap(({ condition, stathminRatio, cellLength }, index) =>
  sampleLengths(parameters({ ...example, stathminRatio, cellLength }), {
    rac: 1,
    count: 200,
    seed: index + 1,
  })
    .map((length) => Math.abs(length + lengthError * normal()))
    .map((length) => [condition, index + 1, cellLength, length.toFixed(2)].join()),
);
write("example-conditions.csv", [
  "# SIMULATED, not measured: example-cell.yaml with sequestering and full Rac, in mean-field theory.",
  `# s is 0.405 in the control and 0.42 with more stathmin. Each length has a Gaussian error of ${lengthError} µm.`,
  madeBy,
  "Condition,Cell,Cell length (µm),Length (µm)",
  ...rows,
]);
