// Eq. 11, written as active fraction = 1 − depletion(Rac) · shape(x).
import type { Cell } from "./cell.js";

/** χ_S in µm. */
export function gradientLength(cell: Cell): number {
  return Math.sqrt(cell.stathminDiffusion / cell.stathminActivationRate);
}

/** x => cosh(x/χ_S)/cosh(L/χ_S), in a form that does not overflow in a long cell. */
export function gradientShape(cell: Cell): (x: number) => number {
  const reach = gradientLength(cell);
  const { cellLength } = cell;
  const atEdge = 1 + Math.exp((-2 * cellLength) / reach);
  return (x) => (Math.exp((x - cellLength) / reach) + Math.exp((-x - cellLength) / reach)) / atEdge;
}

/** The mean of that shape over the cell. */
export function meanGradientShape(cell: Cell): number {
  const size = cell.cellLength / gradientLength(cell);
  return Math.tanh(size) / size;
}

/** S_tot/K_M, which is 0 for second-order kinetics. */
function saturation(cell: Cell): number {
  return cell.michaelisConstant === null ? 0 : (cell.stathminRatio * cell.tubulin) / cell.michaelisConstant;
}

/** The rate in 1/s at which active stathmin in the edge region is deactivated, amid that ratio of it (Eq. S5). */
export function deactivationRate(cell: Cell, rac: number, activeRatio: number): number {
  const rate = rac * cell.stathminDeactivationRate;
  return cell.michaelisConstant === null
    ? rate
    : rate / (1 + (activeRatio * cell.tubulin) / cell.michaelisConstant);
}

/** Rac level => the inactive fraction of stathmin at the edge, 2A·cosh(L/χ_S) of Eq. 12. */
export function edgeDepletion(cell: Cell): (rac: number) => number {
  const recovery =
    cell.stathminActivationRate * (1 + (cell.cellLength / cell.edgeWidth) * meanGradientShape(cell));
  const strength = cell.stathminDeactivationRate / recovery;
  const load = saturation(cell);
  if (load === 0) return (rac) => (rac * strength) / (1 + rac * strength);
  // The root in [0, 1) of depletion · (1 + load · active) = drive · active, with active = 1 − depletion.
  return (rac) => {
    const drive = rac * strength;
    const root = Math.sqrt((load - drive) * (load - drive) + 2 * (load + drive) + 1);
    return (2 * drive) / (1 + load + drive + root);
  };
}

/** x => S_on(x)/S_tot at a fixed Rac level. */
export function activeFractionProfile(cell: Cell, rac: number): (x: number) => number {
  const depletion = edgeDepletion(cell)(rac);
  const shape = gradientShape(cell);
  return (x) => 1 - depletion * shape(x);
}
