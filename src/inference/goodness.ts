// Goodness of fit: the Cramér–von Mises distance, held against that of samples drawn from the fit and fitted again.
import { shuffle } from "simple-statistics";
import { Stream } from "../numerics/random.js";
import type { Distribution } from "../theory/distribution.js";
import { condense } from "./condense.js";
import type { Family, Unknowns } from "./likelihood.js";
import { draw } from "./sample.js";

export const replicates = 199;
/** A larger table is tested on a random part of this size, to bound the time. */
export const mostTested = 5000;

/** Lets the caller draw its progress and stop the work. */
export type Pause = (share: number) => Promise<void>;

export function testedPart(sorted: Float64Array, seed: number): Float64Array {
  if (sorted.length <= mostTested) return sorted;
  const stream = new Stream(seed, "tested part");
  return Float64Array.from(shuffle(Array.from(sorted), () => stream.uniform()).slice(0, mostTested)).sort();
}

function distance(sorted: Float64Array, lengths: Distribution): number {
  const gap = (x: number, index: number): number => lengths.cumulative(x) - (index + 0.5) / sorted.length;
  return sorted.reduce((sum, x, index) => sum + gap(x, index) ** 2, 1 / (12 * sorted.length));
}

export class GoodnessTest {
  private readonly best: Unknowns;
  private readonly fitted: Distribution;
  private readonly observed: number;

  constructor(
    private readonly family: Family,
    private readonly sorted: Float64Array,
    start: Unknowns,
    private readonly seed: number,
  ) {
    this.best = family.refit(condense(sorted), start, 1e-3);
    this.fitted = family.at(this.best);
    this.observed = distance(sorted, this.fitted);
  }

  /** Stops once `enough` samples fit worse than the data, which keeps p exact (Besag and Clifford 1991). */
  async pValue(enough: number, pause: Pause): Promise<number> {
    const stream = new Stream(this.seed, `bootstrap ${this.family.cell.mechanism}`);
    let worse = 0;
    for (let done = 1; done <= replicates; done++) {
      const sample = Float64Array.from(draw(this.fitted, this.sorted.length, stream)).sort();
      const refitted = this.family.at(this.family.refit(condense(sample), this.best, 0.02));
      if (distance(sample, refitted) >= this.observed && ++worse === enough) return worse / done;
      await pause(Math.max(done / replicates, worse / enough));
    }
    return (worse + 1) / (replicates + 1);
  }

  /** Whether p < 0.01, with as few samples as that takes. */
  async rejects(pause: Pause): Promise<boolean> {
    // Even without fitting, one sample in a thousand is this far off (Anderson and Darling 1952).
    return this.observed > 1.168 || (await this.pValue(2, pause)) < 0.01;
  }
}
