import { checkNames, InputError, isRecord, quote, refuseValue } from "../../core/input/checks.js";
import { originOf } from "../../core/model/origin.js";
import type { Axis } from "../axis.js";
import type { Panel } from "../panels.js";
import { axisTitle } from "../quantities.js";
import { type Datum, hasColumn, type Row, unfold } from "./columns.js";

/** A column's name, or that with the axis's `title`, `log`, `range` or `ticks`. */
export type Column =
  string | { column: string; title?: string; log?: boolean; range?: number[]; ticks?: number[] };

/** Rows, one result, or several sets of them by the names that the legend gives them. */
export type Data = object | null;

/** An arrow to a point of the data, with its text. */
export interface Note {
  x: number | string;
  y: number | string;
  text: string;
  /** The panel's letter or title, if the chart has several. */
  panel?: string;
  /** From the point to the text, in pixels to the right and up. */
  offset?: readonly number[];
}

export interface ChartOptions {
  x: Column;
  /** With a list, each column gets a panel. */
  y: Column | readonly Column[];
  /** Rows to join by lines. Rows with standard errors get a band of two, and unstable ones are dashed. */
  lines?: Data;
  /** Rows to draw as markers, with bars where they have errors. */
  points?: Data;
  /** Rows to draw as broad, faint lines behind the rest, such as bounds. */
  guides?: Data;
  /** Rows to draw as a map over x and y, in the colours of the column `color`. */
  tiles?: Data;
  /** The columns that choose the colour, the dash of a line, and the panel. */
  color?: string;
  dash?: string;
  panel?: string | readonly string[];
  /** Vertical lines, by their labels. A null draws none. */
  marks?: Record<string, number | null | undefined>;
  /** Tinted ranges of x, by their labels. */
  shade?: Record<string, { lower?: number; upper?: number } | null>;
  notes?: readonly Note[];
  /** Further layers for every panel, such as a Plotly trace. */
  layers?: Panel["layers"];
  title?: string;
}

const chartKeys = "x y lines points guides tiles color dash panel marks shade notes layers title".split(" ");
const kinds = ["tiles", "guides", "lines", "points"] as const;

/** The rows of one kind under one name, for one column of y. */
export interface Series {
  kind: (typeof kinds)[number];
  name?: string;
  y: string;
  data: Datum[];
}

export const nameOf = (column: Column): string => (typeof column === "string" ? column : column?.column);

export function axisOf(column: Column, isOurs: boolean, isMap: boolean): Exclude<Axis, string> {
  const { column: name, ...axis } = typeof column === "string" ? { column } : column;
  const fromZero = !isMap && /^(meanLength|length|density|probability|share|activeFraction)$/.test(name);
  return {
    title: axisTitle(name, isOurs),
    ...(fromZero && { rangemode: "tozero" }),
    ...("log" in axis && axis.log && !axis.ticks && { minor: { ticks: "outside", ticklen: 2 } }),
    ...axis,
  };
}

function namedSets(kind: string, data: Data | undefined, x: string): { name?: string; rows: Row[] }[] {
  if (data === undefined || data === null) return [];
  if (data instanceof Promise) throw new InputError(`${kind} is a promise. Is an await missing?`);
  const isRow = originOf(data) || /number|string/.test(typeof (data as Row)[x]);
  const sets = Array.isArray(data) || isRow ? [[undefined, data]] : Object.entries(data);
  return sets.map(([name, given]) => {
    const rows = [given].flat(2);
    if (rows.every((row) => isRecord(row) && !(row instanceof Promise)))
      return { name: name as string, rows };
    throw new InputError(
      `${kind} holds ${quote(rows.find((row) => !isRecord(row)) ?? rows[0])}, but must be rows, such as those of scan or of an awaited sweep.`,
    );
  });
}

function requireColumn(data: Datum[], column: unknown): void {
  if (typeof column !== "string") refuseValue("A column", column, "a name");
  if (data.length === 0 || data.some((datum) => hasColumn(datum, column))) return;
  checkNames("column", { [column]: true }, Object.keys({ ...data[0].fields, ...data[0].settings }));
}

function checkNotes(notes: readonly Note[]): void {
  if (!Array.isArray(notes)) refuseValue("notes", notes, "a list of { x, y, text }");
  for (const note of notes) {
    checkNames("note option", note, ["x", "y", "text", "panel", "offset"]);
    const { x, y, text, offset = [0, 0] } = note;
    if (
      typeof text !== "string" ||
      ![x, y].every((place) => typeof place === "string" || Number.isFinite(place))
    ) {
      throw new InputError(
        `A note needs x, y and text, but these are ${[x, y, text].map(quote).join(", ")}.`,
      );
    }
    if (!Array.isArray(offset) || offset.length !== 2 || !offset.every(Number.isFinite)) {
      throw new InputError("A note's offset is two numbers: the pixels to the right, and up.");
    }
  }
}

/** Checks the options, and reads their rows. */
export function seriesOf(options: ChartOptions): Series[] {
  checkNames("chart option", options, chartKeys);
  const { x, color, dash, panel = [], notes = [] } = options;
  checkNotes(notes);
  if (![options.marks ?? {}, options.shade ?? {}].every(isRecord)) {
    throw new InputError("marks and shade go by their labels, as in marks: { switch: 0.42 }.");
  }
  if (options.tiles && color === undefined)
    throw new InputError("tiles needs color, the column that the map shows.");
  const ys = [options.y].flat().map(nameOf);
  const series = kinds.flatMap((kind) =>
    namedSets(kind, options[kind], nameOf(x)).flatMap(({ name, rows }) => {
      const all = ys.map((y) => ({
        kind,
        name,
        y,
        // A map has room for one edge, and else shows the whole cell.
        data: rows.flatMap((row, position) =>
          kind === "tiles"
            ? unfold(row, position, nameOf(x), color!, ![panel].flat().includes("edge"))
            : unfold(row, position, nameOf(x), y, false),
        ),
      }));
      // A set may have only some of several columns, and what it was given is none of its results.
      const computed = all.filter(({ y, data }) =>
        data.some(({ fields, varied }) => y in fields && !varied.includes(y)),
      );
      const kept = computed.length > 0 ? computed : all;
      for (const { y, data } of kept) [nameOf(x), y].forEach((column) => requireColumn(data, column));
      return kept;
    }),
  );
  if (!kinds.some((kind) => options[kind]))
    throw new InputError("chart needs rows, as lines, points or tiles.");
  const data = series.flatMap((each) => each.data);
  for (const column of [nameOf(x), ...ys, color ?? [], dash ?? [], panel].flat()) requireColumn(data, column);
  return series;
}
