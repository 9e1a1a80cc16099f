import { airyEigenvalue } from "../numerics/airy.js";
import type { Cell } from "./cell.js";

/** ω_c in 1/s of a tip that grows at `velocity` amid `activeRatio` of active stathmin (Eqs. 7, 16 and S13). */
export function catastropheRate(cell: Cell, velocity: number, activeRatio: number): number {
  const promoted =
    cell.mechanism === "catastrophe" ? cell.catastrophePromotion * cell.tubulin * activeRatio : 0;
  if (cell.catastropheModel === "flyvbjerg") return promoted + capLossRate(cell, velocity);
  return promoted + 1 / (cell.growthTimeOffset + cell.growthTimeSlope * velocity);
}

/** Flyvbjerg, Holy and Leibler (1996): the cap's length drifts, diffuses and is cut at random until it is gone. */
function capLossRate(cell: Cell, velocity: number): number {
  const drift = velocity - cell.capHydrolysisVelocity;
  const diffusion = ((velocity + cell.capHydrolysisVelocity) * cell.dimerLength) / 2;
  const capLength = Math.cbrt(diffusion / cell.capHydrolysisRate);
  return airyEigenvalue((drift * capLength) / (2 * diffusion)) * cell.capHydrolysisRate * capLength;
}
