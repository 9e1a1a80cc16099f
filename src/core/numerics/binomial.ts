/** An object and no function, so that V8 can inline the call. */
export interface Visitor {
  /** The lower tail is followed while this returns true. */
  visit(count: number, weight: number): boolean;
}

/**
 * Visits each count that matters in a binomial distribution, with its weight relative to the mode's.
 * `trials` need not be whole.
 */
export function visitBinomial(trials: number, probability: number, visitor: Visitor): void {
  const mean = trials * probability;
  const spread = Math.sqrt(mean * (1 - probability));
  if (spread > 64) return visitWide(trials, mean, spread, visitor);
  const odds = probability / (1 - probability);
  const mode = Math.floor(mean);
  let wanted = visitor.visit(mode, 1);
  for (let count = mode, weight = 1; count < trials && weight > 1e-14; count++) {
    weight *= (odds * (trials - count)) / (count + 1);
    visitor.visit(count + 1, weight);
  }
  for (let count = mode, weight = 1; count > 0 && (weight > 1e-14 || (wanted && weight > 1e-40)); count--) {
    weight *= count / (odds * (trials - count + 1));
    wanted = visitor.visit(count - 1, weight);
  }
}

/** A few hundred evenly spaced counts stand for a wide distribution, far into its lower tail, weighted by Stirling's formula. */
function visitWide(trials: number, mean: number, spread: number, visitor: Visitor): void {
  const stride = 1 << Math.floor(Math.log2(spread / 16));
  for (
    let count = stride * Math.ceil((mean - 13 * spread) / stride);
    count < mean + 9 * spread;
    count += stride
  ) {
    const hits = (count + 0.5) * Math.log1p((count - mean) / mean);
    const misses = (trials - count + 0.5) * Math.log1p((mean - count) / (trials - mean));
    visitor.visit(count, Math.exp(-hits - misses));
  }
}
