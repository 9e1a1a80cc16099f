// The likeliest unknowns, and their intervals. The likelihood has a narrow, curved ridge, along which the mean length is right.
import { dot, findMinimum, minimumInBox, times } from "../numerics/minimum.js";
import { axes, type Candidate, type Likelihood, type Point } from "./likelihood.js";

/** A smaller gain in log likelihood ends a search. */
const leastGain = 1e-3;
/** In standard errors, for 95 %. */
const intervalReach = 1.96;

const cheapest = (candidates: Candidate[]): Candidate =>
  candidates.reduce((a, b) => (b.cost < a.cost ? b : a));

const moved = (point: Point, step: number[], share = 1): Point =>
  point.map((value, axis) => value + share * step[axis]);

/** A long step in each unknown. */
const stridesAt = ([stathminRatio]: Point): number[] => [0.25 * (0.2 + stathminRatio), 0.5, 0.2, 0.05];

/** The cost about a point, to second order. Its curvature is the covariance of the scores, the slopes of the log densities. */
function expand(
  likelihood: Likelihood,
  centre: Candidate,
  free: number[],
): { slope: number[]; curvature: number[][] } {
  const { weights, groups, cellPrecision } = likelihood;
  const scores = centre.point.map((_, axis) => {
    if (!free.includes(axis)) return weights.map(() => 0);
    const { point, step } = likelihood.nudged(centre.point, axis);
    const changes = likelihood.at(point).logDensities.map((value, at) => value - centre.logDensities[at]);
    return changes.map((change) => (Number.isFinite(change) ? change / step : 0));
  });
  // The scores less their group's mean, times their weights.
  const weighted = scores.map(([...rest]) =>
    groups.flatMap(({ points }) => {
      const [own, counts] = [rest.splice(0, points.length), points.map(({ weight }) => weight)];
      const mean = dot(counts, own) / counts.reduce((sum, count) => sum + count);
      return own.map((score, at) => counts[at] * (score - mean));
    }),
  );
  const slope = scores.map((each) => -dot(weights, each));
  const curvature = weighted.map((each) => times(scores, each));
  const factor = axes.cellLengthFactor;
  slope[factor] += cellPrecision * (centre.point[factor] - 1);
  curvature[factor][factor] += cellPrecision;
  return { slope, curvature };
}

/** The best that lies downhill from `start` along the `free` axes, by Fisher scoring within a trusted box. */
export function refit(likelihood: Likelihood, start: Candidate, free = likelihood.free): Candidate {
  let best = start;
  let trust = 0.5;
  let expansion: ReturnType<typeof expand> | undefined;
  for (let round = 0; round < 100 && best.cost < Infinity; round++) {
    const { slope, curvature } = (expansion ??= expand(likelihood, best, free));
    const reach = stridesAt(best.point).map((stride, axis) => (free.includes(axis) ? trust * stride : 0));
    const lower = best.point.map((value, axis) => Math.max(-reach[axis], likelihood.lower[axis] - value));
    const upper = best.point.map((value, axis) => Math.min(reach[axis], likelihood.upper[axis] - value));
    const step = minimumInBox(slope, curvature, lower, upper);
    const promised = -dot(slope, step) - dot(step, times(curvature, step)) / 2;
    if (!(promised > leastGain)) break;
    const trial = likelihood.at(moved(best.point, step));
    const kept = (best.cost - trial.cost) / promised;
    const length = Math.max(...stridesAt(best.point).map((stride, axis) => Math.abs(step[axis]) / stride));
    trust = kept < 0.25 ? length / 3 : kept > 0.6 ? Math.min(2, 2.5 * trust) : trust;
    if (kept > 0) [best, expansion] = [trial, undefined];
  }
  return best;
}

/** The ends of searches from all over the range, the best first. The unknown on the axis `held` stays at `value`. */
export function localBests(likelihood: Likelihood, held?: number, value = NaN): Candidate[] {
  const { groups, assumptions, free } = likelihood;
  const [lower, upper] = [likelihood.lower, likelihood.upper].map((ends) =>
    held === undefined ? ends : ends.with(held, value),
  );
  const spread = (axis: number, shares: number[]): number[] => [
    ...new Set(shares.map((share) => lower[axis] + share * (upper[axis] - lower[axis]))),
  ];
  const factor = Math.max(
    ...groups.map((group) => (group.longest - 1.5 * assumptions.lengthError) / group.cellLength),
  );
  // Stathmin is searched in a logarithm, since its range spans four decades.
  const [least, most] = [lower, upper].map((ends) => Math.log(ends[axes.stathminRatio] + 0.2));
  const others = free.filter((axis) => axis !== held);
  const ends = spread(axes.rac, [0.1, 0.55, 1]).flatMap((depth) =>
    spread(axes.rescueRate, [0, 0.2, 1]).map((rescueRate) => {
      const at = (log: number): Candidate => likelihood.at([Math.exp(log) - 0.2, depth, rescueRate, factor]);
      // Where growth has stalled, slope towards less stathmin.
      const cost = (log: number): number => Math.min(at(log).cost, 1e100 * Math.exp(log));
      return refit(
        likelihood,
        at(findMinimum(cost, least, most, 3e-3, { x: least, value: Infinity }).x),
        others,
      );
    }),
  );
  return ends.sort((a, b) => a.cost - b.cost || 0);
}

/**
 * Where one ridge leaves the 95 % region along `axis`. It walks outwards in steps small enough to stay on the
 * ridge, from the furthest of the `known` points that lies inside, and adds those that it finds to them.
 */
function ridgeEnd(likelihood: Likelihood, known: Candidate[], axis: number, side: 1 | -1): number {
  const end = (side > 0 ? likelihood.upper : likelihood.lower)[axis];
  const others = likelihood.free.filter((each) => each !== axis);
  const { cost: least } = cheapest(known);
  const distance = ({ cost }: Candidate): number => Math.sqrt(2 * Math.max(0, cost - least));
  let here = known
    .filter((each) => distance(each) < intervalReach)
    .reduce((a, b) => (side * b.point[axis] >= side * a.point[axis] ? b : a));
  let heading = here.point.map((_, each) => Number(each === axis));
  for (let stride = 0.05 * stridesAt(here.point)[axis]; here.point[axis] !== end && stride > 1e-7;) {
    const guess = likelihood.at(moved(here.point, heading, side * stride));
    const start = guess.cost < Infinity ? guess : likelihood.at(here.point.with(axis, guess.point[axis]));
    const next = refit(likelihood, start, others);
    known.push(next);
    const step = next.point[axis] - here.point[axis];
    const share = (intervalReach - distance(here)) / (distance(next) - distance(here));
    const miss = distance(next) - intervalReach;
    if (miss >= 0 && miss < 0.05) return here.point[axis] + share * step;
    if (miss > 0) {
      stride = Math.abs(step) * Math.max(0.2, Math.min(0.9, share));
      continue;
    }
    heading = moved(next.point, here.point, -1).map((change) => change / step);
    // Aim a little past the end, so that it lies between two points.
    stride *= share > 1 ? Math.min(2.5, 1.05 * (share - 1) + 0.01) : 2.5;
    here = next;
  }
  return here.point[axis];
}

/** One end of the 95 % profile-likelihood interval. Where one ridge ends, another may go on, so all is searched anew. */
export function intervalEnd(likelihood: Likelihood, known: Candidate[], axis: number, side: 1 | -1): number {
  const bound = (side > 0 ? likelihood.upper : likelihood.lower)[axis];
  for (let last = NaN; ;) {
    const end = ridgeEnd(likelihood, known, axis, side);
    if (end === bound || side * (end - last) < 1e-6) return end;
    const [rival] = localBests(likelihood, axis, end);
    if (rival.cost > cheapest(known).cost + (intervalReach - 0.05) ** 2 / 2) return end;
    known.push(rival);
    last = end;
  }
}
