// The fit as users call it: with a progress bar, the kernel's interrupt, and its warnings shown.
import { compareMechanisms, type Fit } from "./inference/fit.js";
import { checkProblem, type FitOptions } from "./inference/problem.js";
import { stepwise } from "./jupyter/stepwise.js";
import type { Cell } from "./model/cell.js";
import { announce } from "./numerics/warnings.js";
import { ranges } from "./paper/data.js";

/**
 * Fits `stathminRatio` and `rac` to lengths in µm, under each mechanism, and says which of the two they favour.
 * The other parameters are the cell's. docs/fitting.md gives the method and its limits.
 * @example const { verdict, fits } = await fitLengths(parameters(), (await readLengths("lengths.csv")).lengths);
 */
export async function fitLengths(
  cell: Cell,
  lengths: ArrayLike<number>,
  options: FitOptions = {},
): Promise<Fit> {
  const problem = checkProblem(cell, lengths, options);
  const { min, max } = ranges().find(({ name }) => name === "rescueRate")!;
  const fit = await stepwise("Fitting", (pause) =>
    compareMechanisms(problem, [min, 2 * min, max / 2, max], pause),
  );
  announce([fit]);
  return fit;
}
