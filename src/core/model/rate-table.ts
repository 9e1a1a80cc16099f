// The rates at any place and Rac level, tabulated. Both act through one number: the depth of the gradient,
// which is the inactive fraction of stathmin.
import type { Cell, TipRates } from "./cell.js";
import { edgeDepletion, gradientLength, gradientShape } from "./gradient.js";
import { rateLaw, type Theory } from "./theories.js";

const gradientPieces = 1024;
const levels = 512;

/** How far from the edge the gradient reaches, in µm. Further in it is flat to one part in 10⁷. */
export function gradientReach(cell: Cell): number {
  return Math.min(cell.cellLength, 16 * gradientLength(cell));
}

export class RateTable {
  /** Rac level => the depth at the edge. */
  readonly depletionAt: (rac: number) => number;
  readonly deepest: number;
  /** Where the gradient begins, in µm. */
  readonly start: number;
  /** At even steps of depth from 0 to `deepest`, and one step beyond. */
  readonly velocities = new Float64Array(levels + 2);
  readonly catastropheRates = new Float64Array(levels + 2);
  readonly rescueRates = new Float64Array(levels + 2);
  private readonly shapes: Float64Array;
  private readonly piecesPerLength: number;

  constructor(cell: Cell, theory: Theory) {
    const start = cell.cellLength - gradientReach(cell);
    const width = gradientReach(cell) / gradientPieces;
    this.start = start;
    this.piecesPerLength = 1 / width;
    this.depletionAt = edgeDepletion(cell);
    this.deepest = Math.max(1e-9, this.depletionAt(1));
    const shape = gradientShape(cell);
    this.shapes = new Float64Array(gradientPieces + 2).map(
      (_, piece) => (shape(Math.min(cell.cellLength, start + piece * width)) * levels) / this.deepest,
    );
    const law = rateLaw(cell, theory);
    for (let level = 0; level < levels + 2; level++) {
      const rates = law(cell.stathminRatio, 1 - this.deepest * Math.min(1, level / levels));
      this.velocities[level] = rates.growthVelocity;
      this.catastropheRates[level] = rates.catastropheRate;
      this.rescueRates[level] = rates.rescueRate;
    }
  }

  /** The place in the columns that holds for x, when the edge has that depletion. */
  levelAt(x: number, depletion: number): number {
    return depletion * between(this.shapes, x > this.start ? (x - this.start) * this.piecesPerLength : 0);
  }

  ratesAt(x: number, depletion: number): TipRates {
    const level = this.levelAt(x, depletion);
    return {
      growthVelocity: between(this.velocities, level),
      catastropheRate: between(this.catastropheRates, level),
      rescueRate: between(this.rescueRates, level),
    };
  }
}

/** A column's value between two of its entries. */
export function between(column: Float64Array, place: number): number {
  const entry = place | 0;
  return column[entry] + (place - entry) * (column[entry + 1] - column[entry]);
}
