// The fit as users call it: with a progress bar, the kernel's interrupt, and its warnings shown.
import { compareMechanisms, type Fit } from "../core/inference/fit.js";
import { checkProblem, type FitOptions } from "../core/inference/problem.js";
import { stepwise } from "../notebook/stepwise.js";
import type { Cell } from "../core/model/cell.js";
import { announce } from "../core/input/warnings.js";

/**
 * Fits `stathminRatio` and `rac` to lengths in µm, under each mechanism, and says which of the two they favour.
 * The other parameters are the cell's. docs/fitting.md gives the method and its limits.
 * @example
 * const { lengths, cellLengths } = await readLengths("lengths.csv", { cellLengthColumn: "Cell length" });
 * const { verdict, fits } = await fitLengths(parameters(), lengths, { cellLengths, lengthError: 0.3 });
 */
export async function fitLengths(
  cell: Cell,
  lengths: ArrayLike<number>,
  options: FitOptions = {},
): Promise<Fit> {
  const problem = checkProblem(cell, lengths, options);
  const fit = await stepwise("Fitting", (pause) => compareMechanisms(problem, pause));
  announce([fit]);
  return fit;
}
