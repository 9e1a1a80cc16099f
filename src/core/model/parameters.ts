import { checkNumber, InputError, within } from "../input/checks.js";
import { announce, warningsOf } from "../input/warnings.js";
import type { Cell, Given, Inputs, Overrides } from "./cell.js";
import { calibrate, type MeasuredRates, presentRates, rateConstants, ratesIn } from "./measured.js";
import { checkValues, overlay, rivalry } from "./overrides.js";
import { ratesAtRatio } from "./rates.js";
import { requireSupport } from "./support.js";
import { papersCell, parameterTable } from "./table.js";

/** What stands behind a measured rate. When one of them is swapped, the rate is matched again. */
const modelChoices = ["mechanism", "catastropheModel", "law", "cellVolume", "edges"] as const;

/** These bear on the measured rates only by way of a pool, so a cell that gets one brings its own. */
const drawOnPool = ["microtubules", "cellLength", "rescueRate", "shrinkVelocity"] as const;

/** Whether this has every parameter, as a cell and a spread copy of one do. */
export const isCell = (given: object): given is Cell =>
  Object.keys(papersCell).every((name) => name in given);

/** The parameters alone, and not how they were given. */
export const withoutGiven = ({ given, ...cell }: Cell): Cell => cell;

/** The parameters in which a cell differs from the paper's. */
export function changesIn(cell: Cell): Partial<Cell> {
  return Object.fromEntries(
    Object.entries(withoutGiven(cell)).filter(([name, value]) => value !== papersCell[name as keyof Cell]),
  );
}

/** The same, with the concentration of stathmin where that was given. */
export function inputsOf(cell: Cell): Overrides {
  const stathmin = cell.given?.amount?.stathmin;
  return overlay(changesIn(cell), stathmin === undefined ? {} : { stathmin });
}

function withAmount(cell: Cell, stathmin: number): { cell: Cell; amount: Overrides } {
  const stathminRatio = within(`With stathmin at ${stathmin} µM and tubulin at ${cell.tubulin} µM`, () =>
    checkNumber("stathminRatio", stathmin / cell.tubulin, parameterTable.stathminRatio),
  );
  return { cell: { ...cell, stathminRatio }, amount: { stathmin, stathminRatio } };
}

/** Matches the rates in the cell that they were measured in, under this cell's model. Constants set by hand stay. */
function withSwappedModel(cell: Cell, rates: Overrides): { cell: Cell; rates: Overrides } {
  const { growthVelocity, catastropheRate, ...changes } = rates;
  const measuredCell = { ...papersCell, ...changes };
  if (modelChoices.every((name) => cell[name] === measuredCell[name])) return { cell, rates };
  const getsPool = measuredCell.cellVolume === null && cell.cellVolume !== null;
  const taken = [...modelChoices, ...(getsPool ? drawOnPool : [])];
  const swapped = { ...measuredCell, ...Object.fromEntries(taken.map((name) => [name, cell[name]])) };
  const [before, after] = [measuredCell, swapped].map((each) => calibrate(each, rates));
  const matched = rateConstants.filter((name) => cell[name] === before[name]);
  return {
    cell: { ...cell, ...Object.fromEntries(matched.map((name) => [name, after[name]])) },
    rates: { ...changesIn(swapped), ...ratesIn(rates) },
  };
}

/** The earlier rate that is not given anew, as the cell has it after its other changes. */
function remainingRate(cell: Cell, inputs: Overrides, rates: Overrides = {}): MeasuredRates {
  if (Object.keys(ratesIn(rates)).every((name) => name in inputs)) return {};
  // `overlay` has taken out the constant that a new velocity is about to replace.
  const { tubulinOnRate = calibrate({ ...papersCell, ...rates }, rates).tubulinOnRate } = inputs;
  return presentRates(withSwappedModel({ ...cell, tubulinOnRate }, rates).cell, rates);
}

function checkTogether(cell: Cell): void {
  if (cell.edgeWidth >= cell.cellLength) {
    throw new InputError(
      `edgeWidth is ${cell.edgeWidth} µm, but must be less than cellLength, ${cell.cellLength} µm.`,
    );
  }
  if (cell.michaelisConstant !== null) requireSupport("michaelisConstant", cell, ["cellVolume"]);
  // A faulty law is best found where it was written.
  if (cell.law) ratesAtRatio(cell, cell.stathminRatio);
}

/**
 * A checked, frozen set of parameters: the paper's Table 2, with `overrides` in its place.
 * A number is in µm, s and µM, and text may name another unit.
 * @example
 * const cell = parameters({ stathmin: "8 µM", shrinkVelocity: "13 µm/min" });
 * const leaner = parameters({ ...cell, tubulin: 15 });
 */
export function parameters(overrides: Inputs = {}): Cell {
  const inputs = checkValues(overrides);
  const { stathmin, growthVelocity, catastropheRate, law, given: earlier = {}, ...values } = inputs;
  // A spread hides which of two rivals came later, so here they cannot be refused.
  const problem = rivalry(inputs);
  // `overlay` takes out of a copy what a measured value replaces.
  const isCopy = isCell({ stathminRatio: 0, tubulinOnRate: 0, ...inputs });
  if (problem && !isCopy) announce([{ warnings: warningsOf({ rivals: `${problem} The first is used.` }) }]);
  let cell: Cell = { ...papersCell, ...values, ...(law && { law }) };
  let amount: Given["amount"];
  let rates: Given["rates"];

  const keepsAmount = earlier.amount?.stathminRatio === cell.stathminRatio;
  const concentration = stathmin ?? (keepsAmount ? earlier.amount!.stathmin : undefined);
  if (concentration !== undefined) ({ cell, amount } = withAmount(cell, concentration));
  checkTogether(cell);

  if (growthVelocity !== undefined || catastropheRate !== undefined) {
    if (concentration === undefined && values.stathminRatio === undefined) {
      throw new InputError(
        "Measured rates depend on the stathmin of the cell that they were measured in. " +
          `Give stathmin (in µM) or stathminRatio with them. The paper's ratio is ${papersCell.stathminRatio}.`,
      );
    }
    rates = { ...changesIn(cell), ...remainingRate(cell, inputs, earlier.rates), ...ratesIn(inputs) };
    cell = calibrate(cell, rates);
  } else if (Object.keys(earlier.rates ?? {}).length > 0) {
    ({ cell, rates } = withSwappedModel(cell, earlier.rates!));
  }
  const { rescueRate } = cell;
  const namesRescue =
    rescueRate !== papersCell.rescueRate || earlier.rescue || (!isCopy && "rescueRate" in values);
  const given = {
    ...(amount && { amount }),
    ...(rates && { rates }),
    ...(namesRescue && { rescue: { rescueRate } }),
  };
  return Object.freeze(Object.keys(given).length > 0 ? { ...cell, given } : cell);
}

/** A copy with these changes. Unlike a spread, it knows what was named, also where the value is the same. */
export function vary(cell: Overrides, changes: Overrides): Cell {
  const { given, ...inputs } = overlay(cell, changes);
  const { rescueRate } = changes;
  return parameters({
    ...inputs,
    given: rescueRate === undefined ? given : { ...given, rescue: { rescueRate } },
  });
}

/** How a cell differs from the paper's, in words, such as "tubulin = 12, a law of your own". */
export const describeChanges = (cell: Cell): string =>
  Object.entries(changesIn(cell))
    .map(([name, value]) => (name === "law" ? "a law of your own" : `${name} = ${value}`))
    .join(", ");
