// A figure laid out for a width on paper, and in a chosen font.
import { checkChoice, InputError, quote } from "../../core/input/checks.js";
import { type Attributes, list, record } from "./attributes.js";
import { type PlainFigure, plainJson, type PlotlyFigure } from "./figure.js";
import { figureSize } from "./size.js";

const families = {
  Arial: "Arial, Arimo, Liberation Sans, Helvetica, sans-serif",
  "DejaVu Sans": "DejaVu Sans, Verdana, sans-serif",
};

export interface JournalOptions {
  /** The figure's width on paper: "85 mm", "8.5 cm", "3.3 in", or a number of mm. Its files then include a PDF. */
  width?: string | number;
  /** "Arial" is set in Arimo, which has Arial's metrics. The figure's files then include a PDF. */
  font?: keyof typeof families;
}

/** How a figure's pixels go onto paper. */
export interface Print {
  pointsPerPixel: number;
}

/** Text of 12 pixels becomes 7.2 pt, which is what journals ask for. */
const readable = 0.6;
const millimetres = { mm: 1, cm: 10, in: 25.4 };

function pointsOf(width: unknown): number {
  const parts = /^\s*(\d+(?:\.\d+)?)\s*(mm|cm|in)\s*$/.exec(
    typeof width === "number" ? `${width} mm` : `${width}`,
  );
  const length = parts ? Number(parts[1]) * millimetres[parts[2] as keyof typeof millimetres] : NaN;
  if (length >= 40 && length <= 400) return (72 * length) / 25.4;
  throw new InputError(
    `width is ${quote(width)}, but must be from 40 to 400 mm, such as "85 mm" or "3.3 in".`,
  );
}

/** `value` with the changes that lead from `before` to `after`, so that a user's own changes stay. */
function changedAlike(value: unknown, before: unknown, after: unknown): unknown {
  if (JSON.stringify(before) === JSON.stringify(after)) return value;
  if (![value, before, after].every((each) => each instanceof Object)) return after;
  const copy = structuredClone(value) as Attributes;
  for (const [key, changed] of Object.entries(after as Attributes)) {
    if (key in copy) copy[key] = changedAlike(copy[key], (before as Attributes)[key], changed);
  }
  return copy;
}

/** Plotly fits the margins to the labels, in place of its default ones that would fill a column. */
function fitted(figure: PlainFigure, width: number): Attributes {
  const { layout } = figure;
  const size = figureSize(figure);
  const axes = new Set(["xaxis", "yaxis", ...Object.keys(layout).filter((key) => /^[xy]axis\d+$/.test(key))]);
  // A legend at the side would take most of a narrow figure.
  const below = { orientation: "h", x: 0, y: 0, yref: "container", yanchor: "bottom" };
  return {
    margin: { l: 16, r: 16, t: layout.title ? 48 : 16, b: 16 },
    ...(width < 600 && { legend: below }),
    ...layout,
    ...Object.fromEntries([...axes].map((key) => [key, { automargin: true, ...record(layout[key]) }])),
    width,
    height: Math.round(size.height * Math.max(0.75, width / size.width)),
  };
}

/** The layout at another width in pixels. Null for one with fixed margins that cannot be made again. */
function layoutAt(given: PlotlyFigure, figure: PlainFigure, width: number): Attributes | null {
  const margin = record(record(given.layout).margin);
  // `plot.panels` leaves this, to give its layout as it is and at another width.
  const layouts = Reflect.get(margin, Symbol.for("stathmin.layouts"));
  if (!layouts) return margin.autoexpand === false ? null : fitted(figure, width);
  const [before, after] = list(plainJson(layouts(width)))!;
  return changedAlike(figure.layout, before, after) as Attributes;
}

function inFamily<Value>(value: Value, family: string): Value {
  const renamed = (key: string, item: unknown): unknown =>
    key === "family" && typeof item === "string" ? family : item;
  return JSON.parse(JSON.stringify(value), renamed);
}

/** `figure`, which is `given` as plain data, as the options ask. Without any it has no `print`. */
export function forJournal(
  given: PlotlyFigure,
  figure: PlainFigure,
  { width, font }: JournalOptions,
): { figure: PlainFigure; print?: Print } {
  for (const size of [figure.layout.width, figure.layout.height]) {
    if (!/\d\s*(mm|cm|in|pt)\s*$/.test(String(size))) continue;
    throw new InputError(
      `A layout's size is in pixels. For paper, write show(figure, { width: ${quote(size)} }).`,
    );
  }
  if (width === undefined && font === undefined) return { figure };

  const points = width === undefined ? readable * figureSize(figure).width : pointsOf(width);
  const layout = width === undefined ? null : layoutAt(given, figure, Math.round(points / readable));
  let printed = { ...figure, layout: layout ?? figure.layout };
  if (font !== undefined) {
    const family = families[checkChoice("font", font, Object.keys(families) as (keyof typeof families)[])];
    const withFont = { ...printed.layout, font: { ...record(printed.layout.font), family } };
    printed = {
      ...inFamily(printed, family),
      layout: { ...inFamily(withFont, family), meta: figure.layout.meta },
    };
  }
  return { figure: printed, print: { pointsPerPixel: points / figureSize(printed).width } };
}
