// `show` as users call it: the notebook's own, which has learnt the library's results.
import { InputError } from "./core/input/checks.js";
import { isExploration, type Exploration } from "./live/explore.js";
import type { PlotlyFigure } from "./notebook/figure/figure.js";
import { presentLastValues } from "./notebook/last-value.js";
import { show as showPlain, type ShowOptions } from "./notebook/show.js";
import type { TableStyle } from "./notebook/table.js";
import { unitOf } from "./plot/quantities.js";
import { withIntervals } from "./plot/tidy.js";
import { viewOf } from "./plot/views.js";
import { claimStyle, isClaim } from "./paper/claims.js";

/** A table that nobody asked for by name is cut after this many rows. */
const glimpse = 24;

const isFigure = (value: unknown): value is PlotlyFigure =>
  Array.isArray(Object(value).data) && Object(value).layout instanceof Object;

const isLifetimes = (value: unknown): boolean => Array.isArray(value) && "survival" in Object(value[0]);
const lifetimeUnit = (column: string): string =>
  ({ mean: "s", lower: "s, 95 %", upper: "s, 95 %" })[column] ?? unitOf(column);

async function present(value: unknown, options: ShowOptions, mostRows?: number): Promise<void> {
  if (value === null) return console.log(options?.caption ? `${options.caption} none` : "none");
  if (value instanceof Promise) throw new InputError("show got a promise. Is an await missing?");
  const view = isFigure(value) || isExploration(value) ? undefined : viewOf(value);
  if (!view) return showPlain(value as PlotlyFigure, options);
  const style: TableStyle =
    Array.isArray(value) && value.length > 0 && value.every(isClaim)
      ? claimStyle
      : { unitOf: isLifetimes(value) ? lifetimeUnit : unitOf, mostRows, visible: withIntervals };
  if (view.caption && (options?.caption === undefined || typeof options.caption === "string")) {
    options = { ...options, caption: [options?.caption, view.caption].filter(Boolean).join(" ") };
  }
  return showPlain(view.content, options, style);
}

/**
 * Shows any of the library's results, any Plotly figure, or an array of rows as a table.
 *
 * With a `name`, a figure is also written to out/figures as SVG, PNG and CSV, and a table as CSV.
 * With a `width` on paper or a `font`, a figure is laid out for a journal, and written as PDF too.
 * Outside a notebook a table is printed, and a figure is written even without a name.
 *
 * @example await show(steadyState(cell, { rac: 1 }), { name: "lengths", width: "85 mm" });
 */
export function show(
  result: PlotlyFigure | Exploration | readonly object[] | object | null,
  options: ShowOptions = {},
): Promise<void> {
  return present(result, options);
}

presentLastValues(async (value) => {
  const isEmpty = Array.isArray(value) && value.length === 0;
  if (isEmpty || !(value === null || isFigure(value) || isExploration(value) || viewOf(value))) return false;
  await present(value, {}, glimpse);
  return true;
});
