import { checkChoice, checkNames, checkNumber, InputError, within } from "../numerics/checks.js";
import type { Cell, Overrides } from "./cell.js";
import { inputTable, parameterTable } from "./table.js";

const defaults = Object.fromEntries(
  Object.entries(parameterTable).map(([name, entry]) => [name, entry.default]),
);

/** Checks each name and value on its own. */
export function checkOverrides(overrides: Overrides): void {
  checkNames("parameter", overrides, Object.keys(inputTable));
  for (const [name, value] of Object.entries(overrides)) {
    const entry = inputTable[name];
    if ("choices" in entry) checkChoice(name, value, entry.choices);
    else if (value !== null || name !== "michaelisConstant") checkNumber(name, value, entry);
  }
}

/**
 * A checked, frozen set of parameters: the paper's Table 2, with `overrides` in its place.
 * Units are µm, s and µM.
 * @example
 * const cell = parameters({ stathminRatio: 0.46 });
 * const leaner = parameters({ ...cell, tubulin: 15 });
 */
export function parameters(overrides: Overrides = {}): Cell {
  checkOverrides(overrides);
  const { stathmin, ...given } = overrides;
  const cell = { ...(defaults as unknown as Cell), ...given };
  if (stathmin !== undefined) {
    cell.stathminRatio = within(`With stathmin at ${stathmin} µM and tubulin at ${cell.tubulin} µM`, () =>
      checkNumber("stathminRatio", stathmin / cell.tubulin, parameterTable.stathminRatio),
    );
  }
  if (cell.edgeWidth >= cell.cellLength) {
    throw new InputError(
      `edgeWidth is ${cell.edgeWidth} µm, but must be less than cellLength, ${cell.cellLength} µm.`,
    );
  }
  return Object.freeze(cell);
}

export function checkRac(rac: unknown): number {
  return checkNumber("rac (the active fraction of Rac)", rac, { min: 0, max: 1 });
}
