// A figure as a table, from which it can be drawn again.
import { toCsv } from "../csv.js";
import { type Attributes, plainLabel, record } from "./attributes.js";
import type { PlainFigure } from "./figure.js";
import { pointsOf } from "./points.js";
import { stepsOf } from "./steps.js";

/** The columns of format 1, in their order, and then the later ones. */
const fixedColumns = [
  ...["step", "trace", "panel", "name", "x axis", "y axis"],
  ...["x", "y", "z", "r", "theta", "labels", "values"],
  ...["x error", "x error below", "y error", "y error below"],
  ...["x end", "y end", "x scale", "y scale", "drawn as", "dash", "symbol", "color"],
];

/** The rows of a trace or a shape: what they all share, and each one's coordinates. */
interface Rows {
  shared: Attributes;
  points: Attributes[];
}

const subplotOf = ({ xaxis = "x", yaxis = "y" }: Attributes): string => `${xaxis} ${yaxis}`;

/** The columns that say where something is drawn. Null on hidden axes, which make a drawing. */
function placeOf(subplot: string, { data, layout }: PlainFigure, meta?: unknown): Attributes | null {
  const [x, y] = subplot.split(" ").map((id) => record(layout[`${id[0]}axis${id.slice(1)}`]));
  if (x.visible === false && y.visible === false) return null;
  const { panel } = record(meta ?? data.find((trace) => subplotOf(trace) === subplot)?.meta);
  const isOnlyOne = data.every((trace) => subplotOf(trace) === subplot);
  return {
    panel: plainLabel(panel) || (isOnlyOne ? undefined : `axes ${subplot}`),
    "x axis": plainLabel(x.title),
    "y axis": plainLabel(y.title),
    "x scale": x.type === "log" ? "log" : undefined,
    "y scale": y.type === "log" ? "log" : undefined,
  };
}

function lookOf(trace: Attributes, count: number): Attributes {
  const [line, marker] = [record(trace.line), record(trace.marker)];
  const { type = "scatter", mode = count < 20 ? "lines+markers" : "lines" } = trace;
  const word = (value: unknown): unknown => (typeof value === "string" ? value : undefined);
  if (!String(type).startsWith("scatter")) return { "drawn as": type, color: word(marker.color) };
  if (trace.fill === "toself") return { "drawn as": "area", color: word(trace.fillcolor) };
  return {
    "drawn as": mode,
    dash: String(mode).includes("lines") ? (line.dash ?? "solid") : undefined,
    symbol: String(mode).includes("markers") ? word(marker.symbol ?? "circle") : undefined,
    color: word(line.color ?? marker.color),
  };
}

/** The trace's `meta.columns`, renamed where a name is taken. */
function ownColumns({ meta }: Attributes): Attributes {
  const columns = Object.entries(record(record(meta).columns));
  return Object.fromEntries(
    columns.map(([name, value]) => [fixedColumns.includes(name) ? `${name} (data)` : name, value]),
  );
}

function traceRows(trace: Attributes, index: number, figure: PlainFigure): Rows[] {
  const place = placeOf(subplotOf(trace), figure, trace.meta);
  if (!place) return [];
  const points = pointsOf(trace);
  const name = plainLabel(trace.name) + (trace.fill === "toself" ? " (outline)" : "");
  const shared = { trace: index + 1, name, ...place, ...lookOf(trace, points.length), ...ownColumns(trace) };
  return points.length > 0 ? [{ shared, points }] : [];
}

/** A rectangle is a range and a line a mark. One that spans its panel has no coordinates that way. */
function shapeRows(shape: Attributes, figure: PlainFigure): Rows[] {
  const { type = "rect", xref = "x", yref = "y" } = shape;
  const axisId = (ref: unknown, letter: string): string => /^[xy]\d*/.exec(String(ref))?.[0] ?? letter;
  const place = placeOf(`${axisId(xref, "x")} ${axisId(yref, "y")}`, figure);
  const ends = (ref: unknown, letter: string): Attributes => {
    const [from, to] = [shape[`${letter}0`], shape[`${letter}1`]];
    return /^[xy]\d*$/.test(String(ref))
      ? { [letter]: from, [`${letter} end`]: to === from ? undefined : to }
      : {};
  };
  const corners = { ...ends(xref, "x"), ...ends(yref, "y") };
  if (!place || (type !== "rect" && type !== "line") || Object.keys(corners).length === 0) return [];
  const line = record(shape.line);
  const look =
    type === "rect"
      ? { "drawn as": "range", color: shape.fillcolor }
      : { "drawn as": "mark", dash: line.dash ?? "solid", color: line.color };
  return [{ shared: { name: plainLabel(shape.name ?? shape.label), ...place, ...look }, points: [corners] }];
}

/** A figure's numbers, one point a row. Null for a drawing: a figure with no points, or only hidden axes. */
export function figureCsv(figure: PlainFigure): string | null {
  const groups = stepsOf(figure).flatMap(({ step, traces, shapes }) =>
    [
      ...traces.flatMap(([index, trace]) => traceRows(trace, index, figure)),
      ...shapes.flatMap((shape) => shapeRows(record(shape), figure)),
    ].map(({ shared, points }): Rows => ({ shared: { ...shared, step }, points })),
  );
  if (groups.length === 0) return null;
  const known = new Set([...fixedColumns, ...groups.flatMap(({ shared }) => Object.keys(shared))]);
  const columns = [...known].filter((column) =>
    groups.some(({ shared, points }) => [shared, ...points].some((row) => row[column] !== undefined)),
  );
  const rows = groups.flatMap(({ shared, points }) =>
    points.map((point) => columns.map((column) => point[column] ?? shared[column])),
  );
  return toCsv(columns, rows);
}
