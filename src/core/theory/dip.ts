import { findMinimum } from "../numerics/minimum.js";
import type { Distribution } from "./distribution.js";

export interface Dip {
  /** Whether p(x) has an interior minimum with at least 1 % of the probability on each side. */
  bimodal: boolean;
  /** The probability beyond that minimum, or 0 without one. */
  pioneerFraction: number;
  /** 1 − minimum / lower peak, or 0 without one. */
  dipDepth: number;
}

const leastShare = 0.01;
const samplesPerSegment = 96;
/** Shallower than this is the rounding of a flat density. */
const leastDepth = 1e-7;

const hasEvenRates = ({ segments }: Distribution): boolean =>
  segments.every(
    ({ slope, growing }) =>
      slope.every((value) => value === segments[0].slope[0]) &&
      growing.every((value) => value === segments[0].growing[0]),
  );

/** The deepest minimum of the density that separates two populations. */
export function findDip(lengths: Distribution): Dip {
  let dip: Dip = { bimodal: false, pioneerFraction: 0, dipDepth: 0 };
  // Even rates give the plain exponential of Eq. 3.
  if (hasEvenRates(lengths)) return dip;
  const logDensity = (x: number): number => lengths.logDensity(x);
  const grid: number[] = [];
  for (const { from, to } of lengths.segments) {
    for (let step = grid.length ? 1 : 0; step <= samplesPerSegment; step++) {
      grid.push(Math.min(to, from + ((to - from) * step) / samplesPerSegment));
    }
  }
  const values = grid.map(logDensity);
  const peakToRight = [...values];
  for (let index = values.length - 2; index >= 0; index--) {
    peakToRight[index] = Math.max(values[index], peakToRight[index + 1]);
  }

  let peakToLeft = values[0];
  for (let index = 1; index < values.length - 1; index++) {
    const value = values[index];
    peakToLeft = Math.max(peakToLeft, value);
    const lowerPeak = Math.min(peakToLeft, peakToRight[index]);
    if (value > values[index - 1] || value >= values[index + 1] || lowerPeak - value < leastDepth) continue;
    const [from, to] = [grid[index - 1], grid[index + 1]];
    const minimum = findMinimum(logDensity, from, to, 1e-6 * (to - from), { x: grid[index], value });
    const pioneerFraction = 1 - lengths.cumulative(minimum.x);
    const dipDepth = -Math.expm1(minimum.value - lowerPeak);
    if (Math.min(pioneerFraction, 1 - pioneerFraction) >= leastShare && dipDepth > dip.dipDepth) {
      dip = { bimodal: true, pioneerFraction, dipDepth };
    }
  }
  return dip;
}
