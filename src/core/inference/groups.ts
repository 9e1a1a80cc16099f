// Lengths from cells of several sizes. A fit solves the model once for each size, so there must not be many.
import { quantile } from "simple-statistics";

/** The lengths from cells of one size, in µm. */
export interface Group {
  cellLength: number;
  sorted: Float64Array;
  /** The factors by which the lengths were stretched about minLength, as some equally frequent ones. */
  stretches: number[];
}

/** A group in about 100 lengths, each of which stands for `weight` observations. */
export interface Condensed {
  cellLength: number;
  longest: number;
  points: { x: number; weight: number }[];
}

/** Up to this many sizes are each taken as they are. */
const fewSizes = 16;

export const countOf = (groups: Group[]): number =>
  groups.reduce((sum, { sorted }) => sum + sorted.length, 0);

/**
 * Sorts lengths by the size of their cell, from the smallest. Of many sizes, those within a few percent are joined, each length being
 * stretched with its cell to their mean. What that leaves out is of second order in the difference.
 */
export function groupByCell(lengths: number[], cellLengths: number[], minLength: number): Group[] {
  const sizes = [...new Set(cellLengths)].sort((a, b) => a - b);
  // The bias goes with the square of this, and so stays a small share of the standard error.
  const widest = sizes.length <= fewSizes ? 1 : 1 + Math.min(0.08, 0.5 / lengths.length ** 0.25);
  const members = new Map<number, number[]>();
  let first = sizes[0];
  for (const size of sizes) {
    if (size > first * widest) first = size;
    members.set(size, members.get(first) ?? []);
  }
  cellLengths.forEach((size, at) => members.get(size)!.push(at));

  return [...new Set(members.values())].map((places) => {
    const size = cellLengths[places[0]];
    if (places.every((at) => cellLengths[at] === size)) {
      const sorted = Float64Array.from(places, (at) => lengths[at]).sort();
      return { cellLength: size, sorted, stretches: [1] };
    }

    // About minLength, so that none falls below it, and to the geometric mean, so that densities keep their product.
    const span = Math.exp(
      places.reduce((sum, at) => sum + Math.log(cellLengths[at] - minLength), 0) / places.length,
    );
    const stretched = (at: number): number =>
      minLength + span * ((lengths[at] - minLength) / (cellLengths[at] - minLength));
    const factors = places.map((at) => span / (cellLengths[at] - minLength));
    const stretches = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => quantile(factors, share));
    return { cellLength: minLength + span, sorted: Float64Array.from(places, stretched).sort(), stretches };
  });
}

/** Each narrow run of lengths becomes the two points that keep its first three moments, so the sum of a smooth log density hardly changes. */
function condense(sorted: Float64Array, leastRuns: number, lengthError: number): Condensed["points"] {
  // The error goes with the count over the fourth power of this.
  const runs = Math.max(leastRuns, 2 * sorted.length ** 0.25);
  const longest = sorted[sorted.length - 1];
  const points: Condensed["points"] = [];
  for (let from = 0, to = 1; from < sorted.length; from = to++) {
    // Near the edge, the density falls within one measuring error.
    const nearEdge = lengthError > 0 ? Math.max(lengthError, (longest - sorted[from]) / 4) : Infinity;
    const widest = Math.min(nearEdge, (longest - sorted[0]) / runs);
    while (to < sorted.length && to - from < sorted.length / runs && sorted[to] - sorted[from] <= widest)
      to++;
    const run = sorted.subarray(from, to);
    const inside = (x: number): number => Math.max(sorted[from], Math.min(sorted[to - 1], x));
    const average = (term: (x: number) => number): number =>
      run.reduce((sum, x) => sum + term(x), 0) / run.length;
    const mean = average((x) => x);
    const spread = Math.sqrt(average((x) => (x - mean) * (x - mean)));
    if (spread <= 1e-9 * mean) {
      points.push({ x: inside(mean), weight: run.length });
      continue;
    }
    const halfSkew = average((x) => (x - mean) * (x - mean) * (x - mean)) / spread ** 3 / 2;
    for (const side of [-1, 1]) {
      const score = halfSkew + side * Math.hypot(1, halfSkew);
      points.push({ x: inside(mean + spread * score), weight: run.length / (1 + score * score) });
    }
  }
  return points;
}

/** Each of several groups can do with fewer points than one alone. */
export function condensed(groups: Group[], lengthError: number): Condensed[] {
  return groups.map(({ cellLength, sorted }) => ({
    cellLength,
    longest: sorted[sorted.length - 1],
    points: condense(sorted, Math.max(8, 24 / Math.sqrt(groups.length)), lengthError),
  }));
}
