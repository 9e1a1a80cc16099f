// How far a tip may go before its rates have to be read again.
import type { Cell } from "../../model/cell.js";
import { RateTable } from "../../model/rate-table.js";
import type { Theory } from "../../model/theories.js";
import { remembered } from "./cache.js";

/** The share by which rates may change within a stretch. The midpoint rule then errs by about its square over 24. */
const largestChange = 0.15;
const [shortest, longest] = [0.005, 0.5];

export interface StridedTable {
  table: RateTable;
  /** For each level of the table, the share by which the gradient's depth may change within a stretch. */
  strides: Float64Array;
  rescueVaries: boolean;
}

function makeTable(cell: Cell, theory: Theory): StridedTable {
  const table = new RateTable(cell, theory);
  const steepness = new Float64Array(table.velocities.length);
  for (const column of [table.velocities, table.catastropheRates, table.rescueRates]) {
    // A rate near zero changes by large factors, and to no effect.
    const negligible = 1e-300 + 1e-3 * Math.max(...column);
    for (let level = 1; level < column.length; level++) {
      steepness[level] +=
        (level * Math.abs(column[level] - column[level - 1])) / (column[level] + negligible);
    }
  }
  const strides = steepness.map((_, level) => {
    // The steepest of the levels that a stretch can reach.
    let ahead = 0;
    const last = Math.min(steepness.length, (1.25 * level + 2) | 0);
    for (let near = (0.8 * level) | 0; near < last; near++) ahead = Math.max(ahead, steepness[near]);
    return Math.max(shortest, Math.min(longest, largestChange / Math.sqrt(ahead * ahead + ahead)));
  });
  return {
    table,
    strides,
    rescueVaries: table.rescueRates.some((rate) => Math.abs(rate - table.rescueRates[0]) > 1e-9 * rate),
  };
}

export const stridedTableFor = remembered(makeTable);
