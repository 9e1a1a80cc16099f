import type { Curve } from "./roots.js";

const golden = (3 - Math.sqrt(5)) / 2;

export interface Sample {
  x: number;
  value: number;
}

/**
 * A local minimum of `curve` between `from` and `to`, by golden sections about the `best` point so far.
 * @example findMinimum(Math.cos, 2, 4, 1e-6, { x: 3, value: Math.cos(3) }) // { x: 3.141593, value: -1 }
 */
export function findMinimum(curve: Curve, from: number, to: number, tolerance: number, best: Sample): Sample {
  while (to - from > 2 * tolerance + 16 * Number.EPSILON * Math.abs(best.x)) {
    const x = best.x + golden * ((best.x < (from + to) / 2 ? to : from) - best.x);
    const trial = { x, value: curve(x) };
    const [kept, lost] = trial.value < best.value ? [trial, best] : [best, trial];
    if (lost.x < kept.x) from = lost.x;
    else to = lost.x;
    best = kept;
  }
  return best;
}

/** The x with `matrix` · x = `right`, for a matrix that is symmetric and positive, and so needs no pivoting. */
function solve(matrix: number[][], right: number[]): number[] {
  const rows = matrix.map((row, at) => [...row, right[at]]);
  for (const [at, pivot] of rows.entries()) {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[at] / pivot[at];
      for (let column = at; column < row.length; column++) row[column] -= factor * pivot[column];
    }
  }
  return rows.map((row, at) => row[right.length] / row[at]);
}

export const dot = (first: number[], second: number[]): number =>
  first.reduce((sum, value, at) => sum + value * second[at], 0);

/**
 * The minimum of slope·x + x·curvature·x/2 within a box about 0, by the method of active sets.
 * @example minimumInBox([-4, 1], [[2, 0], [0, 2]], [-1, -1], [1, 1]) // [1, -0.5]
 */
export function minimumInBox(
  slope: number[],
  curvature: number[][],
  lower: number[],
  upper: number[],
): number[] {
  let x = slope.map(() => 0);
  const held = slope.map((_, at) => lower[at] === upper[at]);
  const slopeAt = (at: number): number => slope[at] + dot(curvature[at], x);
  for (let round = 0; round < 8 * slope.length; round++) {
    // A little more on the diagonal lets a direction be flat.
    const free = curvature.map((row, at) =>
      row.map((value, other) =>
        at === other ? value * (1 + 1e-10) + 1e-12 : held[at] || held[other] ? 0 : value,
      ),
    );
    const step = solve(
      free,
      slope.map((_, at) => (held[at] ? 0 : -slopeAt(at))),
    );
    const walls = step.map((change, at) => (change > 0 ? upper[at] : lower[at]));
    const room = step.map((change, at) => (change === 0 ? Infinity : (walls[at] - x[at]) / change));
    const share = Math.min(1, ...room);
    x = x.map((value, at) => (room[at] === share ? walls[at] : value + share * step[at]));
    const pullsInwards = (at: number): boolean => (slopeAt(at) < 0 ? x[at] < upper[at] : x[at] > lower[at]);
    const changed =
      share < 1 ? room.indexOf(share) : held.findIndex((isHeld, at) => isHeld && pullsInwards(at));
    if (changed < 0) break;
    held[changed] = share < 1;
  }
  return x;
}

/** The matrix times a vector. */
export const times = (matrix: number[][], vector: number[]): number[] =>
  matrix.map((row) => dot(row, vector));
