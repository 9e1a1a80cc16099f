// A function cannot be sent to another thread or named in a store, so a user's law travels as its values.
import type { Cell, Law } from "../model/cell.js";
import { rateNames } from "../model/law.js";
import { between } from "../model/rate-table.js";
import { highestCount, ratesAtRatio } from "../model/rates.js";
import type { Theory } from "../model/theories.js";

export interface LawTable {
  /** The active stathmin ratio between two entries. */
  step: number;
  /** One column for each of `rateNames`. */
  columns: Float64Array[];
}

const mostEntries = 16_384;
const meanFieldEntries = 2048;

/** With noise a tip meets only whole numbers of particles, so there the table is exact. */
export function tabulateLaw(cell: Cell, theory: Theory | undefined): LawTable {
  const stride = Math.max(1, Math.ceil(highestCount(cell) / mostEntries));
  const smooth = theory === "mean-field" && cell.stathminRatio > 0;
  const step = smooth
    ? cell.stathminRatio / meanFieldEntries
    : (stride * cell.stathminBins) / cell.tubulinDimers;
  const last = smooth ? meanFieldEntries : Math.ceil(highestCount(cell) / stride);
  const rates = Array.from({ length: last + 2 }, (_, entry) =>
    ratesAtRatio(cell, Math.min(last, entry) * step),
  );
  // Single precision hides the last bits, in which machines differ.
  return {
    step,
    columns: rateNames.map((name) => Float64Array.from(rates, (each) => Math.fround(each[name]))),
  };
}

export type TabulatedLaw = Law & { values: string };

export function lawFrom({ step, columns }: LawTable): TabulatedLaw {
  const law: Law = ({ activeRatio }) => {
    const place = Math.min(columns[0].length - 2, activeRatio / step);
    return Object.fromEntries(rateNames.map((name, column) => [name, between(columns[column], place)]));
  };
  return Object.assign(law, { values: [step, ...columns].join(";") });
}
