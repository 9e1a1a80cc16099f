import { averagingWarnings } from "../../model/averaging.js";
import { gradientLength } from "../../model/gradient.js";
import { ratesAtRatio } from "../../model/rates.js";
import { rateLaw } from "../../model/theories.js";
import type { Engine } from "../engine.js";
import { hasConstantRates, theoryOf, usesFeedback } from "../options.js";
import { JumpingMotion } from "./jumping.js";
import { SteppingMotion } from "./stepping.js";
import { stridedTableFor } from "./strides.js";

/** Random tips in the rates of a theory, with no particles. */
export const averagedEngine: Engine = {
  version: 2,
  blockSize: 10,
  earlier: () => [{ version: 1, blockSize: 10 }],
  mostOperations: 1e13,
  choosesWindow: true,
  together: false,
  theory: theoryOf,

  create([cell], settings, systems, report) {
    // A jump passes over the places that a watcher asks about, and takes the rescue rate to be even.
    const evenRescue = !cell.law || !stridedTableFor(cell, theoryOf(settings)).rescueVaries;
    const jumps = hasConstantRates(settings) && evenRescue && !systems[0].watcher;
    return new (jumps ? JumpingMotion : SteppingMotion)(theoryOf(settings), systems, report);
  },

  cost(cell, settings, systems) {
    const fastest = ratesAtRatio(cell, 0).growthVelocity;
    const { catastropheRate } = rateLaw(cell, theoryOf(settings))(cell.stathminRatio, 1);
    const turns = catastropheRate + fastest / cell.cellLength;
    const stretches =
      fastest / Math.min(cell.cellLength, gradientLength(cell)) + 10 * cell.racDeactivationRate;
    return (
      systems * cell.microtubules * (100 * turns + (hasConstantRates(settings) ? 1e-3 : 100 * stretches))
    );
  },

  check() {},

  warnings(stages, settings) {
    const withRac = settings.rac !== 0 || settings.protocol.some(({ set }) => set.rac);
    for (const { cell } of stages) {
      const warnings = averagingWarnings(cell, usesFeedback(settings), withRac);
      if (warnings.length > 0) return warnings;
    }
    return [];
  },
};
