import type { Ring } from "./ring.js";

/** The errors of a profile come from this many batches in time. */
export const profileBatches = 10;

/** The active and all particles in each bin of each system, added up for each batch. */
export class ProfileSums {
  private readonly batches: { active: Float64Array; all: Float64Array }[];

  constructor(
    systems: number,
    private readonly bins: number,
  ) {
    const zeros = (): Float64Array => new Float64Array(systems * bins);
    this.batches = Array.from({ length: profileBatches }, () => ({ active: zeros(), all: zeros() }));
  }

  /** `progress` is the share of the measuring that is done. */
  sample(ring: Ring, progress: number): void {
    const { active, all } = this.batches[Math.floor(progress * profileBatches)];
    for (const sums of [active, all]) {
      const counts = ring.countBins(this.bins, sums === active);
      for (let entry = 0; entry < counts.length; entry++) sums[entry] += counts[entry];
    }
  }

  /** The active fraction in each bin of one system, for each batch. */
  of(system: number): number[][] {
    return this.batches.map(({ active, all }) =>
      Array.from({ length: this.bins }, (_, bin) => {
        const entry = system * this.bins + bin;
        return all[entry] ? active[entry] / all[entry] : 1;
      }),
    );
  }
}
