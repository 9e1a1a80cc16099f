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

/**
 * What the Rac of one edge does alone: it leaves the inactive fraction depletion(rac) · shape(x).
 * With two edges x runs on to −L, where the other edge lies.
 */
export interface Source {
  depletion: (rac: number) => number;
  shape: (x: number) => number;
  /** The shape at the other edge. It is 0 without one. */
  overlap: number;
  /** The mean of the shape over its own side, and over the opposite one. */
  meanShapes: number[];
}

/** With two edges, the shape is the one that meets Eq. S5 at the far edge with no Rac there. */
export function sourceOf(cell: Cell): Source {
  if (cell.edges === 1) {
    const meanShapes = [meanGradientShape(cell), 0];
    return { depletion: edgeDepletion(cell), shape: gradientShape(cell), overlap: 0, meanShapes };
  }

  const { cellLength, edgeWidth } = cell;
  const reach = gradientLength(cell);
  const reflected = (reach - edgeWidth) / (reach + edgeWidth);
  const echo = reflected * Math.exp((-4 * cellLength) / reach);
  const shape = (x: number): number =>
    (Math.exp((x - cellLength) / reach) + reflected * Math.exp((-x - 3 * cellLength) / reach)) / (1 + echo);
  const recovery = cell.stathminActivationRate * (1 + ((reach / edgeWidth) * (1 - echo)) / (1 + echo));
  const strength = cell.stathminDeactivationRate / recovery;
  const fading = Math.exp(-cellLength / reach);
  const meanOfRise = (-Math.expm1(-cellLength / reach) * reach) / cellLength / (1 + echo);
  const meanShapes = [1 + reflected * fading * fading * fading, fading + reflected * fading * fading].map(
    (sum) => sum * meanOfRise,
  );
  const depletion = (rac: number): number => (rac * strength) / (1 + rac * strength);
  return { depletion, shape, overlap: shape(-cellLength), meanShapes };
}

/** What is left of an edge's depletion, since it cannot turn off stathmin that the other edge already has. */
export function sharedDepletion(own: number, other: number, overlap: number): number {
  return (own * (1 - overlap * other)) / (1 - overlap * overlap * own * other);
}

/** x => S_on(x)/S_tot on a side with that Rac level. With the same Rac opposite, it is the paper's cell. */
export function activeFractionProfile(cell: Cell, rac: number, opposite = rac): (x: number) => number {
  if (opposite === rac) {
    const [depletion, shape] = [edgeDepletion(cell)(rac), gradientShape(cell)];
    return (x) => 1 - depletion * shape(x);
  }
  const { depletion, shape, overlap } = sourceOf(cell);
  const near = sharedDepletion(depletion(rac), depletion(opposite), overlap);
  const far = sharedDepletion(depletion(opposite), depletion(rac), overlap);
  return (x) => 1 - near * shape(x) - far * shape(-x);
}
