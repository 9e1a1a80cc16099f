import type { Cell } from "../core/model/cell.js";
import { significant } from "../core/input/digits.js";
import { linspace } from "../core/numerics/linspace.js";
import { criticalRatios } from "../core/theory/critical-ratios.js";

/**
 * `count` stathmin ratios for an axis that frames this cell's switch, with and without Rac.
 * @example plot.ratios(parameters(), 3) // [0.25, 0.43, 0.61]
 */
export function ratios(cell: Cell, count: number): number[] {
  const [without, active] = [0, 1].map((rac) => criticalRatios(cell, { rac }));
  const round = (ratio: number): number => Math.min(1000, significant(ratio, 2));
  if (!active.stallRatio) return linspace(0, round(3 * Math.max(0.3, active.switchRatio ?? 0)), count);
  return linspace(round(0.6 * (without.switchRatio ?? 0)), round(1.05 * active.stallRatio), count);
}
