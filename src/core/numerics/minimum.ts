import type { Curve } from "./roots.js";

const golden = (3 - Math.sqrt(5)) / 2;

export interface Sample {
  x: number;
  value: number;
}

/**
 * A local minimum of `curve` between `from` and `to`, by Brent's method (1973): parabolas
 * through the three best points, golden sections where those fail.
 * @example findMinimum(Math.cos, 2, 4, 1e-6) // { x: 3.141593, value: -1 }
 */
export function findMinimum(
  curve: Curve,
  from: number,
  to: number,
  tolerance: number,
  start?: Sample,
): Sample {
  const at = (x: number): Sample => ({ x, value: curve(x) });
  let best = start ?? at(from + golden * (to - from));
  let [second, third] = [best, best];
  let [step, earlierStep] = [0, 0];
  for (let iteration = 0; iteration < 300; iteration++) {
    const least = tolerance / 2 + 4 * Number.EPSILON * Math.abs(best.x);
    if (Math.max(best.x - from, to - best.x) <= 2 * least) return best;

    const near = (best.x - second.x) * (best.value - third.value);
    const far = (best.x - third.x) * (best.value - second.value);
    const vertex = ((best.x - third.x) * far - (best.x - second.x) * near) / (2 * (near - far));
    const wider = best.x < (from + to) / 2 ? to - best.x : from - best.x;
    if (Math.abs(vertex) < Math.abs(earlierStep) / 2 && best.x + vertex > from && best.x + vertex < to) {
      const crowded = Math.min(best.x + vertex - from, to - best.x - vertex) < 2 * least;
      [earlierStep, step] = [step, crowded ? Math.sign(wider) * least : vertex];
    } else {
      [earlierStep, step] = [wider, golden * wider];
    }

    const trial = at(best.x + (Math.abs(step) >= least ? step : Math.sign(step || wider) * least));
    const [kept, lost] = trial.value < best.value ? [trial, best] : [best, trial];
    if (lost.x < kept.x) from = lost.x;
    else to = lost.x;
    if (kept === trial) [best, second, third] = [trial, best, second];
    else if (trial.value <= second.value || second === best) [second, third] = [trial, second];
    else if (trial.value <= third.value || third === best || third === second) third = trial;
  }
  throw new Error(`The search for a minimum between ${from} and ${to} did not converge.`);
}

/**
 * The minimum that lies downhill from `start`, within `from` and `to`, or on one of them.
 * @example descend(Math.cos, 1, 0.1, 0, 2, 1e-6) // { x: 2, value: -0.416147 }
 */
export function descend(
  curve: Curve,
  start: number,
  stride: number,
  from: number,
  to: number,
  tolerance: number,
): Sample {
  const at = (x: number): Sample => ({ x, value: curve(x) });
  const within = (x: number): number => Math.max(from, Math.min(to, x));
  let best = at(start);
  let behind = start;
  for (let turned = false; ;) {
    const x = within(best.x + stride);
    const next = x === best.x ? best : at(x);
    if (next.value < best.value) [behind, best, stride, turned] = [best.x, next, 2 * stride, true];
    else if (!turned) [behind, stride, turned] = [x, -stride, true];
    else {
      // One look just inside a bound saves a long approach to it.
      const inside = best.x === from ? from + tolerance : best.x === to ? to - tolerance : null;
      if (inside !== null && curve(inside) >= best.value) return best;
      return findMinimum(curve, Math.min(behind, x), Math.max(behind, x), tolerance, best);
    }
  }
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
