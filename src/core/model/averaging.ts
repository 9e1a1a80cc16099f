import { significant } from "../input/digits.js";
import type { Warning } from "../input/warnings.js";
import type { Cell } from "./cell.js";
import { rateLaw } from "./theories.js";

const short = (value: number): number => significant(value, 2);

/** Why stathmin is too slow to be averaged over, if it is. */
function slowness(cell: Cell, feedback: boolean, withRac: boolean): string | undefined {
  const { racDeactivationRate, stathminActivationRate } = cell;
  const { growthVelocity, catastropheRate, rescueRate } = rateLaw(cell, "fluctuating")(cell.stathminRatio, 1);
  const bin = cell.cellLength / cell.stathminBins;
  const mixing = (bin * bin) / cell.stathminDiffusion;
  const relaxes = `the gradient takes ${short(1 / stathminActivationRate)} s to relax`;
  if (feedback && racDeactivationRate > 0.1 * stathminActivationRate) {
    return `${relaxes}, and Rac decays in ${short(1 / racDeactivationRate)} s`;
  }
  if (withRac && rescueRate > stathminActivationRate)
    return `${relaxes}, and a rescue takes ${short(1 / rescueRate)} s`;
  if (mixing * Math.max(rescueRate, catastropheRate, growthVelocity / bin) > 0.1) {
    return `stathmin takes ${short(mixing)} s to cross a bin, and a tip does not stay that long in one bin and state`;
  }
}

/** For whatever takes the gradient to follow Rac at once, and a tip to feel an average of stathmin. */
export function averagingWarnings(cell: Cell, feedback: boolean, withRac: boolean): Warning[] {
  const reason = cell.stathminRatio > 0 && slowness(cell, feedback, withRac);
  if (!reason) return [];
  return [{ code: "averaging", message: `Averaging may not hold: ${reason}. Check with engine "particle".` }];
}
