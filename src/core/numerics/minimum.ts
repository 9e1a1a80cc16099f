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
