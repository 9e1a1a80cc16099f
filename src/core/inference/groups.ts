// Lengths from cells of several sizes. A fit solves the model once for each size, so there must not be many.

/** The lengths from cells of one size, in µm. */
export interface Group {
  cellLength: number;
  sorted: Float64Array;
}

/** Up to this many sizes are each taken as they are. */
const fewSizes = 16;

export const countOf = (groups: Group[]): number =>
  groups.reduce((sum, { sorted }) => sum + sorted.length, 0);

/**
 * Sorts lengths by the size of their cell, from the smallest. Of many sizes, those within a few percent are joined, each length being
 * stretched with its cell to their mean. What that leaves out is of second order in the difference.
 */
export function groupByCell(lengths: number[], cellLengths: number[], minLength: number): Group[] {
  const sizes = [...new Set(cellLengths)].sort((a, b) => a - b);
  // The bias goes with the square of this, and so stays a small share of the standard error.
  const widest = sizes.length <= fewSizes ? 1 : 1 + Math.min(0.08, 0.5 / lengths.length ** 0.25);
  const members = new Map<number, number[]>();
  let first = sizes[0];
  for (const size of sizes) {
    if (size > first * widest) first = size;
    members.set(size, members.get(first) ?? []);
  }
  cellLengths.forEach((size, at) => members.get(size)!.push(at));

  return [...new Set(members.values())].map((places) => {
    const size = cellLengths[places[0]];
    if (places.every((at) => cellLengths[at] === size)) {
      return { cellLength: size, sorted: Float64Array.from(places, (at) => lengths[at]).sort() };
    }
    // About minLength, so that none falls below it, and to the geometric mean, so that densities keep their product.
    const span = Math.exp(
      places.reduce((sum, at) => sum + Math.log(cellLengths[at] - minLength), 0) / places.length,
    );
    const stretched = (at: number): number =>
      minLength + span * ((lengths[at] - minLength) / (cellLengths[at] - minLength));
    return { cellLength: minLength + span, sorted: Float64Array.from(places, stretched).sort() };
  });
}
