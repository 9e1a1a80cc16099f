// Makes example-lengths.csv: node data/example-lengths.mjs
import { writeFileSync } from "node:fs";
import { paper, parameters, readParameters, sampleLengths } from "stathmin-feedback";

const cell = parameters({ ...(await readParameters(paper.file("example-cell.yaml"))), stathminRatio: 0.45 });
const lengths = sampleLengths(cell, { rac: 1, count: 600, seed: 1 });
const lines = [
  "# SIMULATED, not measured: example-cell.yaml with sequestering, s = 0.45 and full Rac, in mean-field theory.",
  "# Made by: node data/example-lengths.mjs",
  "Microtubule,Length (µm)",
  ...lengths.map((length, index) => `${index + 1},${length.toFixed(3)}`),
];
writeFileSync(new URL("example-lengths.csv", import.meta.url), `${lines.join("\n")}\n`);
