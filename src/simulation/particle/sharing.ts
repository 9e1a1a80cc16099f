// A shared bath's slow noise moves all its tips together, which their spread cannot show.
import type { Cell } from "../../model/cell.js";
import { rateLaw, type TipRates } from "../../model/rates.js";

/** The drift (µm/s) and the diffusion constant (µm²/s) of a tip, over many catastrophes and rescues. */
function wandering(
  { rescueRate, shrinkVelocity }: Cell,
  rates: TipRates,
): { drift: number; diffusion: number } {
  const turning = rescueRate + rates.catastropheRate;
  const growing = rescueRate / turning;
  const contrast = rates.growthVelocity + shrinkVelocity;
  return {
    drift: growing * contrast - shrinkVelocity,
    diffusion: (contrast * contrast * growing * (1 - growing)) / turning,
  };
}

/**
 * Roughly the true error of the mean length over the reported one, when `systems` share a bath: by linear response,
 * from the measured `density` of tips and `activeFraction` of stathmin. It errs low for short microtubules.
 */
export function errorRatio(cell: Cell, systems: number, density: number[], activeFraction: number[]): number {
  const { cellLength, stathminRatio, stathminDiffusion, tubulinDimers, microtubules } = cell;
  if (stathminRatio === 0) return 1;
  const law = rateLaw(cell, "fluctuating");
  const width = cellLength / density.length;
  let [own, response] = [0, 0];
  const responses = density.map((value, bin) => {
    const fraction = activeFraction[Math.floor(((bin + 0.5) / density.length) * activeFraction.length)];
    const [usual, more] = [1, 1.001].map((scale) => wandering(cell, law(scale * stathminRatio, fraction)));
    own += value * width * usual.diffusion;
    return (response += (value * width * (more.drift - usual.drift)) / 0.001);
  });
  // The amount of stathmin is fixed, so only a response that is uneven along the cell feels its noise.
  const excess = responses.map((upTo, bin) => upTo - (response * (bin + 1)) / density.length);
  const uneven = excess.reduce((sum, value) => sum + width * value * value, 0);
  const common = (uneven * cellLength) / (stathminDiffusion * stathminRatio * tubulinDimers);
  return Math.sqrt(1 + ((systems - 1) * microtubules * common) / own);
}
