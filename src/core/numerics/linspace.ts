import { checkNumber } from "../input/checks.js";
import { tidied } from "../input/digits.js";

const finite = { min: -Number.MAX_VALUE, max: Number.MAX_VALUE };

/**
 * `count` evenly spaced numbers from `from` to `to`, both included.
 * @example linspace(0.3, 0.5, 3) // [0.3, 0.4, 0.5]
 */
export function linspace(from: number, to: number, count: number): number[] {
  checkNumber("from", from, finite);
  checkNumber("to", to, finite);
  checkNumber("count", count, { min: 1, max: 1e6, integer: true });
  return Array.from({ length: count }, (_, index) => {
    if (index === 0) return from;
    if (index === count - 1) return to;
    const share = index / (count - 1);
    // Rounding makes 0.3 + 0.14 the 0.44 that a user would type, and so the same stored run.
    return tidied(from * (1 - share) + to * share);
  });
}

/** The centres of `bins` equal bins from 0 to `length`. */
export function binCentres(length: number, bins: number): number[] {
  const centres: number[] = [];
  for (let bin = 0; bin < bins; bin++) centres.push(((2 * bin + 1) * length) / (2 * bins));
  return centres;
}
