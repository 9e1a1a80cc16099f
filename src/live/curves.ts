// The theory's mean length against stathmin: the S-curve of the closed loop, between those of Rac off and on.
import { significant } from "../core/input/digits.js";
import type { Cell } from "../core/model/cell.js";
import { parameterTable } from "../core/model/table.js";
import { linspace } from "../core/numerics/linspace.js";
import { criticalRatios } from "../core/theory/critical-ratios.js";
import { fixedPointBranch } from "../core/theory/fixed-points.js";
import { steadyState } from "../core/theory/steady-state.js";
import { theory } from "./expected.js";

export type Span = [from: number, to: number];

/** Points (s, mean length in µm). */
type Line = [number, number][];

export interface Curves {
  off: Line;
  on: Line;
  /** The limbs of the S-curve. */
  limbs: { stable: boolean; line: Line }[];
}

/** The stathmin ratios that frame a cell's switch and hold its own ratio, widened to hold `earlier`. */
export function ratioSpan(cell: Cell, earlier: number[] = []): Span {
  const [off, on] = [0, 1].map((rac) => criticalRatios(cell, { rac }).switchRatio);
  const frame = [0.7 * (off ?? 0), 1.3 * (on || 0.5)].map((ratio) => significant(ratio, 2));
  const held = [...frame, cell.stathminRatio, ...earlier];
  return [Math.min(...held), Math.min(parameterTable.stathminRatio.max, Math.max(...held))];
}

export function curvesOf(cell: Cell, [from, to]: Span): Curves {
  const [off, on] = [0, 1].map((rac): Line =>
    linspace(from, to, 61).map((stathminRatio) => [
      stathminRatio,
      steadyState({ ...cell, stathminRatio }, { rac, theory }).meanLength,
    ]),
  );
  const limbs: Curves["limbs"] = [];
  for (const { stathminRatio, meanLength, stable } of fixedPointBranch(cell, { from, to, theory })) {
    if (limbs.at(-1)?.stable !== stable) limbs.push({ stable, line: [] });
    limbs.at(-1)!.line.push([stathminRatio, meanLength]);
  }
  return { off, on, limbs };
}
