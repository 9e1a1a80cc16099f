/** Lengths in µm, each standing for `weight` observations. */
export type Weighted = { x: number; weight: number }[];

/**
 * Some 100 weighted lengths in place of any number of sorted ones. Each narrow group becomes the
 * two points that keep its first three moments, so the sum of a smooth log density hardly changes.
 */
export function condense(sorted: Float64Array, leastGroups = 24): Weighted {
  // The error goes with the count over the fourth power of this.
  const groups = Math.max(leastGroups, 2 * sorted.length ** 0.25);
  const widest = (sorted[sorted.length - 1] - sorted[0]) / groups;
  const points: Weighted = [];
  for (let from = 0, to = 1; from < sorted.length; from = to++) {
    while (to < sorted.length && to - from < sorted.length / groups && sorted[to] - sorted[from] <= widest)
      to++;
    const group = sorted.subarray(from, to);
    const inside = (x: number): number => Math.max(sorted[from], Math.min(sorted[to - 1], x));
    const average = (term: (x: number) => number): number =>
      group.reduce((sum, x) => sum + term(x), 0) / group.length;
    const mean = average((x) => x);
    const spread = Math.sqrt(average((x) => (x - mean) * (x - mean)));
    if (spread <= 1e-9 * mean) {
      points.push({ x: inside(mean), weight: group.length });
      continue;
    }
    const halfSkew = average((x) => (x - mean) * (x - mean) * (x - mean)) / spread ** 3 / 2;
    for (const side of [-1, 1]) {
      const score = halfSkew + side * Math.hypot(1, halfSkew);
      points.push({ x: inside(mean + spread * score), weight: group.length / (1 + score * score) });
    }
  }
  return points;
}

/** The lengths of several cells, each of which can do with fewer points than one alone. */
export function condenseEach(cells: Float64Array[]): Weighted[] {
  return cells.map((sorted) => condense(sorted, Math.max(8, 24 / cells.length)));
}
