// The likeliest unknowns, and their intervals. The likelihood has a narrow, curved ridge, along which the mean length is right.
import { descend, dot, minimumInBox, times } from "../numerics/minimum.js";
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
class Expansion {
  readonly slope: number[];
  readonly curvature: number[][];
  private readonly scores: number[][];
  /** The scores less their group's mean, times their weights. */
  private readonly weighted: number[][];

  constructor(
    likelihood: Likelihood,
    private readonly centre: Candidate,
    free: number[],
  ) {
    const { weights, groups, cellPrecision } = likelihood;
    this.scores = centre.point.map((_, axis) => {
      if (!free.includes(axis)) return weights.map(() => 0);
      const { point, step } = likelihood.nudged(centre.point, axis);
      const changes = likelihood.at(point).logDensities.map((value, at) => value - centre.logDensities[at]);
      return changes.map((change) => (Number.isFinite(change) ? change / step : 0));
    });
    this.weighted = this.scores.map(([...scores]) =>
      groups.flatMap(({ points }) => {
        const [own, counts] = [scores.splice(0, points.length), points.map(({ weight }) => weight)];
        const mean = dot(counts, own) / counts.reduce((sum, count) => sum + count);
        return own.map((score, at) => counts[at] * (score - mean));
      }),
    );
    this.slope = this.scores.map((scores) => -dot(weights, scores));
    this.curvature = this.weighted.map((weighted) => times(this.scores, weighted));
    const factor = axes.cellLengthFactor;
    this.slope[factor] += cellPrecision * (centre.point[factor] - 1);
    this.curvature[factor][factor] += cellPrecision;
  }

  gain(step: number[]): number {
    return -dot(this.slope, step) - dot(step, times(this.curvature, step)) / 2;
  }

  /** A straight step leaves a curved ridge. This one leads back across, by undoing what was not linear in the first. */
  correction(reached: Candidate, [lower, upper]: number[][]): number[] {
    const step = moved(reached.point, this.centre.point, -1);
    const scoresAt = (at: number): number[] => this.scores.map((scores) => scores[at]);
    const bend = reached.logDensities.map(
      (value, at) => value - this.centre.logDensities[at] - dot(step, scoresAt(at)),
    );
    const damped = this.curvature.map((row, axis) => row.with(axis, 1.01 * row[axis]));
    return minimumInBox(times(this.weighted, bend), damped, lower, upper);
  }
}

/** The best that lies downhill from `start` along the `free` axes, by Fisher scoring within a trusted box. */
export function refit(likelihood: Likelihood, start: Candidate, free = likelihood.free): Candidate {
  let best = start;
  let trust = 0.5;
  const boxAbout = ({ point }: Candidate): number[][] => {
    const reach = stridesAt(point).map((stride, axis) => (free.includes(axis) ? trust * stride : 0));
    return [
      point.map((value, axis) => Math.max(-reach[axis], likelihood.lower[axis] - value)),
      point.map((value, axis) => Math.min(reach[axis], likelihood.upper[axis] - value)),
    ];
  };
  let expansion: Expansion | undefined;
  for (let round = 0; round < 100 && best.cost < Infinity; round++) {
    expansion ??= new Expansion(likelihood, best, free);
    const [lower, upper] = boxAbout(best);
    const step = minimumInBox(expansion.slope, expansion.curvature, lower, upper);
    const promised = expansion.gain(step);
    if (!(promised > leastGain)) break;
    let trial = likelihood.at(moved(best.point, step));
    if (trial.cost < Infinity && best.cost - trial.cost < 0.75 * promised) {
      const corrected = moved(trial.point, expansion.correction(trial, boxAbout(trial)));
      trial = cheapest([trial, likelihood.at(corrected)]);
    }
    const kept = (best.cost - trial.cost) / promised;
    const length = Math.max(...stridesAt(best.point).map((stride, axis) => Math.abs(step[axis]) / stride));
    trust = kept < 0.25 ? length / 3 : kept > 0.6 ? Math.min(2, 2.5 * trust) : trust;
    if (kept > 0) [best, expansion] = [trial, undefined];
  }
  return best;
}

/** The ends of searches from all over the range, the best first. */
export function localBests(likelihood: Likelihood): Candidate[] {
  const { lower, upper, groups, assumptions } = likelihood;
  const spread = (axis: number, shares: number[]): number[] => [
    ...new Set(shares.map((share) => lower[axis] + share * (upper[axis] - lower[axis]))),
  ];
  const factor = Math.max(
    ...groups.map((group) => (group.longest - 1.5 * assumptions.lengthError) / group.cellLength),
  );
  const [least, most] = [lower[axes.stathminRatio], upper[axes.stathminRatio]];
  const ends = spread(axes.rac, [0.1, 0.55, 1]).map((depth) => {
    const starts = spread(axes.rescueRate, [0, 0.2, 0.8]).map((rescueRate) => {
      const at = (ratio: number): Candidate => likelihood.at([ratio, depth, rescueRate, factor]);
      // Where growth has stalled, slope towards less stathmin.
      const cost = (ratio: number): number => Math.min(at(ratio).cost, 1e100 * (1 + ratio));
      return at(descend(cost, Math.max(least, Math.min(0.4, most)), 0.04, least, most, 2e-3).x);
    });
    return refit(likelihood, cheapest(starts));
  });
  return ends.sort((a, b) => a.cost - b.cost || 0);
}

/**
 * One end of the 95 % profile-likelihood interval along `axis`. It walks outwards in steps small enough to stay on the
 * ridge, from the furthest of the `known` points that lies inside, and adds those that it finds to them.
 */
export function intervalEnd(likelihood: Likelihood, known: Candidate[], axis: number, side: 1 | -1): number {
  const end = (side > 0 ? likelihood.upper : likelihood.lower)[axis];
  const others = likelihood.free.filter((each) => each !== axis);
  const { cost: least } = cheapest(known);
  const distance = ({ cost }: Candidate): number => Math.sqrt(2 * Math.max(0, cost - least));
  let here = known
    .filter((each) => distance(each) < intervalReach)
    .reduce((a, b) => (side * b.point[axis] > side * a.point[axis] ? b : a));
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
