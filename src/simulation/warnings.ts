import type { Cell } from "../model/cell.js";
import { rateLaw } from "../model/rates.js";
import { significant } from "../numerics/digits.js";
import type { Warning } from "../numerics/warnings.js";
import { usesFeedback, type Settings } from "./options.js";
import { errorRatio } from "./particle/sharing.js";
import { blockSize, sharesBath, type Point } from "./plan.js";
import { stagesOf } from "./protocol.js";

const short = (value: number): number => significant(value, 2);

/** Student's t that is as rare as four standard deviations, by Wallace's approximation (1959). */
function rareRatio(freedom: number): number {
  return Math.sqrt(freedom * Math.expm1((16 * freedom) / ((freedom - 0.25) * (freedom - 0.25))));
}

export function driftWarnings(
  { cell, settings, systems }: Point,
  drift: { mean: number; standardError: number | null },
): Warning[] {
  // A protocol, or a time course from the very start, is meant to change.
  const transient =
    settings.protocol.length > 0 || (settings.burnIn === 0 && settings.sampleInterval !== null);
  if (transient || drift.standardError === null) return [];
  if (Math.abs(drift.mean) <= rareRatio(systems - 1) * drift.standardError + 1e-6 * cell.cellLength)
    return [];
  const message =
    `The run has not settled: the mean length ${drift.mean > 0 ? "rose" : "fell"} by ${short(Math.abs(drift.mean))} ± ` +
    `${short(drift.standardError)} µm from its first half to its second. The result depends on start and burnIn.`;
  return [{ code: "not-stationary", message }];
}

/** Why stathmin is too slow to be averaged over, if it is. */
function slowness(cell: Cell, feedback: boolean, withRac: boolean): string | undefined {
  const { rescueRate, racDeactivationRate, stathminActivationRate } = cell;
  const { growthVelocity, catastropheRate } = rateLaw(cell, "fluctuating")(cell.stathminRatio, 1);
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

export function averagingWarnings(cell: Cell, settings: Settings): Warning[] {
  if (settings.engine !== "averaged") return [];
  const withRac = settings.rac !== 0 || settings.protocol.some(({ set }) => set.rac);
  for (const stage of stagesOf(cell, settings.protocol)) {
    const reason = stage.cell.stathminRatio > 0 && slowness(stage.cell, usesFeedback(settings), withRac);
    if (!reason) continue;
    return [
      { code: "averaging", message: `Averaging may not hold: ${reason}. Check with engine "particle".` },
    ];
  }
  return [];
}

export function bathWarnings(
  { cell, settings, systems }: Point,
  density: number[],
  activeFraction: number[],
): Warning[] {
  if (!sharesBath(settings)) return [];
  const ratio = errorRatio(cell, Math.min(systems, blockSize(settings)), density, activeFraction);
  if (!(ratio > 1.2)) return [];
  const message =
    "The standard errors are too small: these systems share a bath of stathmin, whose noise moves them together. " +
    `Expect ${short(ratio)} times as much, or more. Take the error from the spread over several seeds.`;
  return [{ code: "shared-bath", message }];
}
