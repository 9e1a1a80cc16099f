import { checkNumber, InputError } from "../input/checks.js";
import { announce } from "../input/warnings.js";
import type { Cell, Inputs } from "./cell.js";
import { calibrate } from "./measured.js";
import { checkValues, rivalry } from "./overrides.js";
import { ratesAtRatio } from "./rates.js";
import { parameterTable } from "./table.js";

const defaults = Object.fromEntries(
  Object.entries(parameterTable).map(([name, entry]) => [name, entry.default]),
) as unknown as Cell;

const checked = new WeakSet<object>();

/** Whether this has every parameter, as a cell and a spread copy of one do. */
export const isCell = (given: object): given is Cell => Object.keys(defaults).every((name) => name in given);

/**
 * A checked, frozen set of parameters: the paper's Table 2, with `overrides` in its place.
 * A number is in µm, s and µM, and text may name another unit.
 * @example
 * const cell = parameters({ stathminRatio: 0.46, shrinkVelocity: "13 µm/min" });
 * const leaner = parameters({ ...cell, tubulin: 15 });
 */
export function parameters(overrides: Inputs = {}): Cell {
  if (checked.has(overrides)) return overrides as Cell;
  const { stathmin, growthVelocity, catastropheRate, law, ...given } = checkValues(overrides);
  // A spread hides which of two rivals came later, so here they cannot be refused.
  const problem = !isCell(overrides) && rivalry(overrides);
  if (problem) announce([{ warnings: [{ code: "rivals", message: `${problem} The first is used.` }] }]);
  const measured = { stathmin, growthVelocity, catastropheRate };
  const cell = calibrate({ ...defaults, ...given, ...(law && { law }) }, measured);
  if (cell.edgeWidth >= cell.cellLength) {
    throw new InputError(
      `edgeWidth is ${cell.edgeWidth} µm, but must be less than cellLength, ${cell.cellLength} µm.`,
    );
  }
  checked.add(Object.freeze(cell));
  // A faulty law is best found where it was written.
  if (law) ratesAtRatio(cell, cell.stathminRatio);
  return cell;
}

/** The parameters in which a cell differs from the paper's. */
export function changesIn(cell: Cell): Partial<Cell> {
  return Object.fromEntries(
    Object.entries(cell).filter(([name, value]) => value !== defaults[name as keyof Cell]),
  );
}

export function checkRac(rac: unknown): number {
  return checkNumber("rac (the active fraction of Rac)", rac, { min: 0, max: 1 });
}
