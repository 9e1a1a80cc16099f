// The stathmin ratios at which the paper looks, for any cell.
import { significant } from "../core/input/digits.js";
import type { Cell } from "../core/model/cell.js";
import { parameters } from "../core/model/parameters.js";
import type { RacOptions } from "../core/model/theories.js";
import { criticalRatios } from "../core/theory/critical-ratios.js";
import { ratios } from "../plot/ratios.js";

const switchOf = (cell: Cell): number | null => criticalRatios(cell, { rac: 0 }).switchRatio;

/**
 * A stathmin ratio of the paper's, or a list of them, moved along with this cell's switch.
 * @example paper.ratio(parameters({ tubulin: 10 }), 0.44) // 0.358
 */
export function ratio(cell: Cell, published: number): number;
export function ratio(cell: Cell, published: readonly number[]): number[];
export function ratio(cell: Cell, published: number | readonly number[]): number | number[] {
  const usual = switchOf(parameters({ mechanism: parameters(cell).mechanism }))!;
  const shift = (switchOf(cell) ?? usual) / usual;
  const moved = (value: number): number => (shift === 1 ? value : significant(value * shift, 3));
  return typeof published === "number" ? moved(published) : published.map(moved);
}

/**
 * Three stathmin ratios: below, at and above the switch.
 * @example paper.aroundSwitch(parameters(), { rac: 0 }) // [0.389, 0.419, 0.449]
 */
export function aroundSwitch(cell: Cell, options: RacOptions): number[] {
  const [from, to] = ratios(cell, 2);
  const middle = criticalRatios(cell, options).switchRatio ?? (from + to) / 2;
  const step = (to - from) / 12;
  return [Math.max(middle / 2, middle - step), middle, middle + step].map((each) => significant(each, 4));
}
