import { checkNames, InputError, isRecord, quote } from "../../core/input/checks.js";
import type { Axis } from "../axis.js";
import type { Panel } from "../panels.js";
import { axisTitle } from "../quantities.js";
import { datumOf, hasColumn, type Datum, type Row } from "./columns.js";
import { unfold } from "./curves.js";

/** A column's name, or that with the axis's `title`, `log`, `range` or `ticks`. */
export type Column =
  string | { column: string; title?: string; log?: boolean; range?: number[]; ticks?: number[] };

/** Rows, one result, or several sets of them by the names that the legend gives them. */
export type Data = object | null;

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
  /** The columns that choose the colour, the dash of a line, and the panel. */
  color?: string;
  dash?: string;
  panel?: string | readonly string[];
  /** Vertical lines, by their labels. A null draws none. */
  marks?: Record<string, number | null | undefined>;
  /** Tinted ranges of x, by their labels. */
  shade?: Record<string, { lower: number; upper: number } | null>;
  /** Further layers for every panel, such as a Plotly trace. */
  layers?: Panel["layers"];
  title?: string;
}

export const chartKeys = "x y lines points guides color dash panel marks shade layers title".split(" ");
export const kinds = ["guides", "lines", "points"] as const;

/** The rows of one kind under one name, for one column of y. */
export interface Series {
  kind: (typeof kinds)[number];
  name?: string;
  y: string;
  data: Datum[];
}

export const nameOf = (column: Column): string => (typeof column === "string" ? column : column?.column);

export function axisOf(column: Column, bounded = false): Axis {
  const { column: name, ...axis } = typeof column === "string" ? { column } : column;
  // Between bounds, the room is better spent on what lies between them.
  const fromZero = !bounded && /^(meanLength|length|density|probability|share|activeFraction)$/.test(name);
  return {
    title: axisTitle(name),
    ...(fromZero && { rangemode: "tozero" }),
    ...("log" in axis && axis.log && !axis.ticks && { minor: { ticks: "outside", ticklen: 2 } }),
    ...axis,
  };
}

const isResult = (value: unknown): boolean =>
  isRecord(value) && ("meanLength" in value || "survival" in value);

function namedSets(kind: string, data: Data | undefined): { name?: string; rows: Row[] }[] {
  if (data === undefined || data === null) return [];
  if (data instanceof Promise) throw new InputError(`${kind} is a promise. Is an await missing?`);
  const sets = Array.isArray(data) || isResult(data) ? [[undefined, data]] : Object.entries(data);
  return sets.map(([name, given]) => {
    const rows = [given].flat(2);
    if (rows.every((row) => isRecord(row) && !(row instanceof Promise)))
      return { name: name as string, rows };
    throw new InputError(
      `${kind} holds ${quote(rows[0])}, but must be rows, such as those of scan or of an awaited sweep.`,
    );
  });
}

function requireColumn(data: Datum[], column: unknown): void {
  if (typeof column !== "string") throw new InputError(`A column is ${quote(column)}, but must be a name.`);
  if (data.length === 0 || column === "law" || data.some((datum) => hasColumn(datum, column))) return;
  checkNames("column", { [column]: true }, Object.keys({ ...data[0].fields, ...data[0].settings }));
}

/** Checks the options, and reads their rows. */
export function seriesOf(options: ChartOptions): Series[] {
  const { x, color, dash, panel = [] } = options;
  const ys = [options.y].flat().map(nameOf);
  const series = kinds.flatMap((kind) =>
    namedSets(kind, options[kind]).flatMap(({ name, rows }) => {
      const all = ys.map((y) => ({
        kind,
        name,
        y,
        data: rows.flatMap((row) => unfold(datumOf(row), nameOf(x), y)),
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
  if (!kinds.some((kind) => options[kind])) throw new InputError("chart needs rows, as lines or as points.");
  const data = series.flatMap((each) => each.data);
  for (const column of [nameOf(x), ...ys, color ?? [], dash ?? [], panel].flat()) requireColumn(data, column);
  return series;
}
