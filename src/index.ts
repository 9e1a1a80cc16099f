export { linspace } from "./numerics/linspace.js";

export type { Cell, Overrides } from "./model/cell.js";
export { parameters } from "./model/parameters.js";
export { localRates, rateProfile, type Theory } from "./model/rates.js";

export { bimodalWindow } from "./theory/bimodal-window.js";
export { criticalRatios } from "./theory/critical-ratios.js";
export { fixedPointBranch, fixedPoints } from "./theory/fixed-points.js";
export { bistabilityThreshold, bistableWindow } from "./theory/folds.js";
export { lengthDistribution, racResponse, steadyState } from "./theory/steady-state.js";

export { lifetime, simulate, sweep, type SweepRow } from "./runs.js";
export type { SimulationOptions } from "./simulation/options.js";
export type { ProtocolStep } from "./simulation/protocol.js";
export type { Run } from "./simulation/summary.js";

export { readLengths } from "./files/lengths.js";
export { readParameters } from "./files/parameter-file.js";
export { fitLengths } from "./fitting.js";
export { lengthsNeeded } from "./inference/needed.js";
export { sampleLengths } from "./inference/sample.js";

export * as paper from "./paper/index.js";
export * as plot from "./plot/index.js";
export { show } from "./jupyter/show.js";
