// What a release promises. Add to these lists, and never take from them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../src/cli/program.js";
import * as library from "../src/index.js";
import { workOptions, simulationOptions } from "../src/simulation/options.js";

const words = (text) => text.trim().split(/\s+/).sort();
const names = (object) => Object.keys(object).sort();

test("the exports", () => {
  expect(names(library)).toEqual(
    words(`bimodalWindow bistabilityThreshold bistableWindow criticalRatios fitLengths fixedPointBranch fixedPoints
      lengthDistribution lengthsNeeded lifetime linspace localRates paper parameters plot racResponse rateProfile
      readLengths readParameters sampleLengths show simulate steadyState sweep`),
  );
  expect(names(library.plot)).toEqual(
    words(
      "band colors course histogram inset line mark means panels points ratios region schematic shade slider",
    ),
  );
  expect(names(library.paper)).toEqual(
    words("agreement claims file particleRuns ranges survey table versions"),
  );
});

test("the types", () => {
  const index = readFileSync(join(__dirname, "../src/index.ts"), "utf8");
  expect(index.match(/\b[A-Z]\w+(?=,| \})/g).sort()).toEqual(
    words("Cell Overrides ProtocolStep Run SimulationOptions SweepRow Theory"),
  );
});

test("the parameters and the simulation's options", () => {
  expect(names(library.parameters())).toEqual(
    words(`mechanism catastropheModel contact stathminRatio microtubules cellLength edgeWidth tubulin dimerLength
      tubulinOnRate dissociationVelocity shrinkVelocity rescueRate growthTimeOffset growthTimeSlope
      capHydrolysisVelocity capHydrolysisRate racActivationRate racDeactivationRate stathminActivationRate
      stathminDeactivationRate stathminDiffusion sequesteringConstant catastrophePromotion michaelisConstant
      racMolecules tubulinDimers stathminBins timeStep`),
  );
  expect([...simulationOptions, ...workOptions].sort()).toEqual(
    words(
      "rac start engine systems burnIn duration histogramBins sampleInterval seed protocol store workers signal onProgress",
    ),
  );
});

test("the commands and their flags", () => {
  const flags = createProgram().commands.map((command) => [
    command.name(),
    command.options.map(({ long }) => long).join(" "),
  ]);
  expect(Object.fromEntries(flags)).toEqual({
    run: "--out --in-place --parameters --set",
    export: "--out",
    lab: "",
    kernel: "",
    init: "",
    fit: "--column --unit --pixel-size --where --parameters --set --json",
    sweep: "--out --shard --slurm",
  });
});
