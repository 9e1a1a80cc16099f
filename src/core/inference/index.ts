import { announce } from "../input/warnings.js";
import type { Cell } from "../model/cell.js";
import { compareMechanisms, type Fit } from "./fit.js";
import { checkProblem, type FitOptions } from "./problem.js";

/**
 * Fits `stathminRatio` and `rac` to lengths in µm, under each mechanism, and says which of the two they favour.
 * The other parameters are the cell's. docs/fitting.md gives the method and its limits.
 * @example const { verdict, fits } = await fitLengths(parameters(), lengths, { cellLengths, lengthError: 0.3 });
 */
export async function fitLengths(
  cell: Cell,
  lengths: ArrayLike<number>,
  options: FitOptions = {},
): Promise<Fit> {
  const fit = await compareMechanisms(checkProblem(cell, lengths, options), async () => {});
  announce([fit]);
  return fit;
}
