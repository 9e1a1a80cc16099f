// The rates of one cell, with how far a tip may go before they have to be read again.
import type { Cell } from "../../model/cell.js";
import { GradientTable, RateTable } from "../../model/rate-table.js";
import type { Theory } from "../../model/theories.js";

/** The share by which rates may change within a stretch. The midpoint rule then errs by about its square over 24. */
const largestChange = 0.15;
const [shortest, longest] = [0.005, 0.5];
/** With a finite pool, there is a table for each of this many steps of soluble tubulin. */
export const tubulinSteps = 256;

export class StridedTable extends RateTable {
  /** For each level, the share by which the gradient's depth may change within a stretch. */
  readonly strides: Float64Array;
  /** The least of those up to each level, which holds for all the cell if that level is at its edge. */
  readonly leastStrides: Float64Array;
  readonly rescueVaries: boolean;
  readonly topSpeed: number;
  readonly topRescueRate: number;

  constructor(cell: Cell, theory: Theory, soluble: number) {
    super(cell, theory, soluble);
    const { velocities, catastropheRates, rescueRates } = this;
    const steepness = new Float64Array(velocities.length);
    for (const column of [velocities, catastropheRates, rescueRates]) {
      // A rate near zero changes by large factors, and to no effect.
      const negligible = 1e-300 + 1e-3 * Math.max(...column);
      for (let level = 1; level < column.length; level++) {
        steepness[level] +=
          (level * Math.abs(column[level] - column[level - 1])) / (column[level] + negligible);
      }
    }
    let steepest = 0;
    this.strides = steepness.map((_, level) => {
      // The steepest of the levels that a stretch can reach. It is looked for again only among those that are new.
      const [first, last] = [(0.8 * level) | 0, Math.min(steepness.length, (1.25 * level + 2) | 0)];
      if (steepest < first) steepest = first;
      for (let near = steepest; near < last; near++)
        if (steepness[near] >= steepness[steepest]) steepest = near;
      const ahead = steepness[steepest];
      return Math.max(shortest, Math.min(longest, largestChange / Math.sqrt(ahead * ahead + ahead)));
    });
    let least = longest;
    this.leastStrides = this.strides.map((stride) => (least = Math.min(least, stride)));
    this.rescueVaries = rescueRates.some((rate) => Math.abs(rate - rescueRates[0]) > 1e-9 * rate);
    this.topSpeed = Math.max(1e-12, ...velocities);
    this.topRescueRate = Math.max(...rescueRates);
  }
}

export class Tables {
  readonly gradient: GradientTable;
  private readonly byTubulin: StridedTable[] = [];

  constructor(
    private readonly cell: Cell,
    private readonly theory: Theory,
  ) {
    this.gradient = new GradientTable(cell);
  }

  /** With that many of the `tubulinSteps` soluble. Each table is made when a cell first gets there. */
  rates(steps = tubulinSteps): StridedTable {
    const soluble = this.cell.tubulin * Math.max(1e-9, steps / tubulinSteps);
    return (this.byTubulin[steps] ??= new StridedTable(this.cell, this.theory, soluble));
  }
}
