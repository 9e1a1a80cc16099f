// The values at which a slider stops.
import { significant } from "../core/input/digits.js";
import type { Cell } from "../core/model/cell.js";
import { measuredIn } from "../core/model/measured.js";
import { inputTable, measuredRanges, type Quantity } from "../core/model/table.js";
import { linspace } from "../core/numerics/linspace.js";
import type { Span } from "./curves.js";
import { type Control, mostMicrotubules } from "./setup.js";

/** Round values from `from` to `to`, about `count` of them. */
export function roundValues([from, to]: Span, count: number): number[] {
  const rough = (to - from) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough)!;
  const [first, last] = [Math.ceil(from / step - 1e-9), Math.floor(to / step + 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, index) => significant((first + index) * step, 12));
}

/** The measured range where the paper gives one, and else a factor of ten each way. */
function spanOf(name: Control, value: number): Span {
  if (name === "microtubules") return [1, Math.min(mostMicrotubules, Math.max(100, 2 * value))];
  const measured = measuredRanges.find((range) => range.name === name);
  if (measured) return [Math.min(measured.min, value), Math.max(measured.max, value)];
  return value > 0 ? [value / 10, 10 * value] : [0, 2 * (Number(inputTable[name].default) || 0.5)];
}

function spread([from, to]: Span): number[] {
  if (from === 0 || to < 10 * from) return roundValues([from, to], 150);
  return linspace(Math.log(from), Math.log(to), 101).map((log) => significant(Math.exp(log), 2));
}

export const valueIn = (cell: Cell, name: Control): number => ({ ...cell, ...measuredIn(cell) })[name]!;

/** In rising order, with the cell's own value among them. `ratios` is the span of s. */
export function stopsOf(name: Control, cell: Cell, ratios: Span): number[] {
  const value = valueIn(cell, name);
  const { min, max, integer } = inputTable[name] as Quantity;
  const perRatio = { stathminRatio: 1, stathmin: cell.tubulin }[name as string];
  const stops = perRatio
    ? roundValues([perRatio * ratios[0], perRatio * ratios[1]], 250)
    : spread(spanOf(name, value));
  const allowed = stops
    .map((stop) => (integer ? Math.round(stop) : stop))
    .filter((stop) => stop >= min && stop <= max);
  return [...new Set([...allowed, value])].sort((a, b) => a - b);
}
