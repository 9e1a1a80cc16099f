import { gammaln } from "simple-statistics";
import { findRoot } from "./roots.js";

export interface CensoredMean {
  /** The mean lifetime in s, taking it to be exponential; null if no system switched. */
  mean: number | null;
  /** The 95 % confidence interval in s. If no system switched, there is only a lower bound. */
  lower: number;
  upper: number | null;
  switched: number;
  /** The systems that had not switched when the watch ended. */
  censored: number;
}

/** The expected count at which a Poisson variable is at most `count` with that probability. */
function poissonLimit(count: number, probability: number): number {
  const excess = (expected: number): number => {
    let sum = 0;
    for (let each = 0; each <= count; each++)
      sum += Math.exp(each * Math.log(expected) - expected - gammaln(each + 1));
    return sum - probability;
  };
  return findRoot(excess, 1e-9, count + 10 * Math.sqrt(count) + 10, 1e-9);
}

/**
 * The maximum-likelihood mean of exponential times, of which the nulls outlasted `limit`,
 * with Garwood's interval (1936) for the number of events.
 * @example censoredMean([20, null, null], 100).mean // 220
 */
export function censoredMean(times: (number | null)[], limit: number): CensoredMean {
  const switched = times.filter((time) => time !== null).length;
  const watched = times.reduce<number>((sum, time) => sum + (time ?? limit), 0);
  return {
    mean: switched ? watched / switched : null,
    lower: watched / poissonLimit(switched, switched ? 0.025 : 0.05),
    upper: switched ? watched / poissonLimit(switched - 1, 0.975) : null,
    switched,
    censored: times.length - switched,
  };
}
