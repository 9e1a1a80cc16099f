// The sizes of the particle scheme, and the steps that are too long for it.
import type { Cell } from "../../model/cell.js";
import { ratesAtCount } from "../../model/rates.js";
import { InputError } from "../../numerics/checks.js";
import { significant } from "../../numerics/digits.js";

const mostParticles = 1e7;

export const particleCount = (cell: Cell): number => Math.round(cell.stathminRatio * cell.tubulinDimers);

/** √(2DΔt) in µm. */
export const jumpSpread = (cell: Cell): number => Math.sqrt(2 * cell.stathminDiffusion * cell.timeStep);

/** A count that no bin passes: twelve standard deviations above the mean. */
export function highestCount(cell: Cell): number {
  const mean = particleCount(cell) / cell.stathminBins;
  return Math.min(particleCount(cell), Math.ceil(mean + 12 * Math.sqrt(mean) + 30));
}

export function checkScheme(cell: Cell): void {
  if (particleCount(cell) > mostParticles) {
    throw new InputError(
      `stathminRatio × tubulinDimers is ${particleCount(cell)} particles, but must be at most ${mostParticles}.`,
    );
  }
  const short = (value: number): number => significant(value, 3);
  const limit = (longest: number, reason: string): void => {
    if (cell.timeStep <= longest) return;
    throw new InputError(
      `timeStep is ${cell.timeStep} s, but must be under about ${short(longest)} s: ${reason}.`,
    );
  };
  const {
    rescueRate,
    racActivationRate,
    racDeactivationRate,
    stathminActivationRate,
    stathminDeactivationRate,
  } = cell;
  const rates = {
    stathminDeactivationRate,
    stathminActivationRate,
    racActivationRate,
    racDeactivationRate,
    rescueRate,
    "the catastrophe rate": ratesAtCount(cell, highestCount(cell)).catastropheRate,
  };
  for (const [name, rate] of Object.entries(rates)) {
    limit(
      1 / rate,
      `${name} of ${short(rate)}/s makes a probability of ${short(rate * cell.timeStep)}, above 1`,
    );
  }
  const tenth = cell.cellLength / 10;
  limit(
    (tenth * tenth) / (2 * cell.stathminDiffusion),
    `stathmin would jump ${short(jumpSpread(cell))} µm a step, more than a tenth of cellLength`,
  );
  const fastest = Math.max(cell.shrinkVelocity, ratesAtCount(cell, 0).growthVelocity);
  limit(cell.edgeWidth / fastest, `a tip at ${short(fastest)} µm/s would step over the edge region`);
}
