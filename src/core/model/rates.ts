// A tip's rates amid a given amount of active stathmin.
import { catastropheRate } from "./catastrophe.js";
import type { Cell, Surroundings, TipRates } from "./cell.js";
import { applyLaw } from "./law.js";
import { freeTubulinFraction, growthVelocity } from "./tubulin.js";

export function ratesAtRatio(cell: Cell, activeRatio: number): Surroundings {
  const freeTubulin = cell.tubulin * freeTubulinFraction(cell, activeRatio);
  const velocity = growthVelocity(cell, freeTubulin);
  const builtIn = {
    activeRatio,
    freeTubulin,
    growthVelocity: velocity,
    catastropheRate: catastropheRate(cell, velocity, activeRatio),
    rescueRate: cell.rescueRate,
  };
  return cell.law ? applyLaw(cell, builtIn) : builtIn;
}

/** The rates of a tip with `count` active stathmin particles in its bin. */
export function ratesAtCount(cell: Cell, count: number): Surroundings {
  return ratesAtRatio(cell, (count * cell.stathminBins) / cell.tubulinDimers);
}

/** A count that no bin exceeds: twelve standard deviations above the mean. */
export function highestCount(cell: Cell): number {
  const particles = cell.stathminRatio * cell.tubulinDimers;
  const mean = particles / cell.stathminBins;
  return Math.ceil(Math.min(particles, mean + 12 * Math.sqrt(mean) + 30));
}

/** 1/λ of Eq. 4, in 1/µm. */
export function inverseLength(cell: Cell, rates: TipRates): number {
  if (rates.growthVelocity === 0) return -Infinity;
  return rates.rescueRate / cell.shrinkVelocity - rates.catastropheRate / rates.growthVelocity;
}
