// What a notebook's saved outputs hold, as series of values.
import { stripVTControlCharacters } from "node:util";
import { joined, type NotebookCell, notesOf, type Output } from "../document/format.js";
import { type Attributes, plainLabel, record } from "../figure/attributes.js";
import { pointsOf, stepsOf } from "../figure/data.js";
import type { PlainFigure } from "../figure/figure.js";
import { figureOf, labelsOf, widgetOf } from "../page/figures.js";
import { sanitise } from "../page/sanitise.js";

export interface Value {
  /** Where it stands in its series. */
  place: string;
  value: unknown;
  /** One standard error. */
  error?: number;
}

/** A curve, a column or the lines of a text. */
export interface Series {
  name: string;
  values: Value[];
  /** Whether it is known to be simulated. */
  random?: boolean;
  /** What all of a curve's points share, such as `stable`. */
  shared?: Attributes;
}

export interface Result {
  kind: "figure" | "table" | "live cell" | "text" | "error";
  cell: NotebookCell;
  name?: string;
  caption?: string;
  series: Series[];
  /** A table with all its digits, which older outputs lack. */
  precise?: Series[];
  /** The checksum of the rows that a long table does not show. */
  rest?: Series;
  figure?: PlainFigure;
  provenance?: { changedParameters?: object; options?: Attributes; seed?: unknown };
}

type SavedTable = { columns: string[]; rows: unknown[][]; rest?: string };

/** An uneven bar is a 95 % interval. */
function errorOf(point: Attributes, letter: string): number | undefined {
  const [above, below] = [point[`${letter} error`], point[`${letter} error below`]] as (number | undefined)[];
  return below === undefined ? above : Math.max(above ?? 0, below) / 1.96;
}

function traceSeries(traces: Attributes[], step?: string): Series[] {
  const points = traces.map(pointsOf);
  // A band of two standard errors comes just before its line, and says nothing else. Version 1.1 gave the line no errors.
  const isBand = (at: number): boolean =>
    traces[at]?.fill === "toself" && (record(traces[at + 1]?.error_y).visible === false || isCentred(at));
  const isCentred = (at: number): boolean =>
    points[at + 1]?.length * 2 === points[at].length &&
    points[at + 1].every(({ x, y }, index) => {
      const [lower, upper] = [points[at][index], points[at].at(-1 - index)!].map((end) => Number(end.y));
      return (
        x === points[at][index].x &&
        Math.abs(lower + upper - 2 * Number(y)) <= 1e-5 * (Math.abs(lower) + Math.abs(upper))
      );
    });
  return traces.flatMap((trace, at) => {
    const { panel, random, columns } = record(trace.meta);
    const band = isBand(at - 1) && !trace.error_y ? points[at - 1] : undefined;
    const values = points[at].flatMap((point, index) =>
      Object.entries(point)
        .filter(([key, value]) => !key.includes("error") && value != null)
        .map(([key, value]) => ({
          place: key === "x" ? `x of point ${index + 1}` : `${key} at x = ${point.x ?? index + 1}`,
          value,
          error:
            errorOf(point, key) ??
            (band && key === "y" ? (Number(value) - Number(band[index].y)) / 2 : undefined),
        })),
    );
    const name = [step, plainLabel(panel), plainLabel(trace.name)].filter(Boolean).join(", ") || "curve";
    return values.length === 0 || isBand(at)
      ? []
      : { name, values, random: random === true, shared: record(columns) };
  });
}

/** Every number in a trace or a shape, wherever it stands, but for those of its look. */
function numbersIn(value: unknown, place = ""): Value[] {
  if (typeof value === "number") return [{ place: place.trim(), value }];
  const keys = value instanceof Object ? Object.keys(value) : [];
  return keys
    .filter((key) => !/^(marker|line|meta|opacity|label|legendrank)$|font$/.test(key))
    .flatMap((key) => numbersIn((value as Attributes)[key], `${place} ${key}`));
}

function figureSeries(figure: PlainFigure): Series[] {
  const hasPoints = ({ type = "scatter" }: Attributes): boolean =>
    /^(scatter|scattergl|bar|heatmap)$/.test(String(type));
  return stepsOf(figure).flatMap(({ step, traces, shapes }) => {
    const all = traces.map(([, trace]) => trace);
    const others = [...all.filter((trace) => !hasPoints(trace)), ...shapes.map(record)].map((each) => ({
      name: [step, plainLabel(each.name ?? each.type)].filter(Boolean).join(", "),
      values: numbersIn(each),
    }));
    return [...traceSeries(all.filter(hasPoints), step), ...others];
  });
}

function columnSeries(columns: unknown[], rows: unknown[][], labels: unknown[][], random: boolean): Series[] {
  return columns.map((name, column) => ({
    name: String(name),
    random,
    values: rows.map((row, at) => {
      const { mean = row[column], standardError } = record(row[column]);
      const place = `row ${at + 1}${column > 0 ? ` (${labels[at]?.[0]})` : ""}`;
      return { place, value: mean, error: (standardError ?? undefined) as number | undefined };
    }),
  }));
}

function shownResult(output: Output, cell: NotebookCell): Result | undefined {
  const { name, caption } = labelsOf(output);
  const figure = figureOf(output);
  if (figure) {
    const provenance = record(figure.layout.meta).provenance as Result["provenance"];
    return { kind: "figure", cell, name, caption, figure, provenance, series: figureSeries(figure) };
  }
  const widget = widgetOf(output);
  if (widget)
    return {
      kind: "live cell",
      cell,
      name,
      caption,
      series: [linesOf(JSON.stringify(widget.data ?? null, null, 1))],
    };

  const html = joined(output.data?.["text/html"]);
  if (!html.includes("<table")) return;
  const lines = [...sanitise(html).querySelectorAll("tr")];
  const [columns = [], ...rows] = lines.map((line) => [...line.children].map((each) => each.textContent));
  const { table, provenance } = notesOf(output) as { table?: SavedTable } & Pick<Result, "provenance">;
  const random = provenance?.seed !== undefined;
  const precise = table && columnSeries(table.columns, table.rows, rows, random);
  const rest = table?.rest
    ? { name: "the rows not shown", random, values: [{ place: "checksum", value: table.rest }] }
    : undefined;
  const series = columnSeries(columns, rows, rows, random);
  return { kind: "table", cell, name, caption, provenance, precise, rest, series };
}

function linesOf(text: string): Series {
  const lines = stripVTControlCharacters(text)
    .split("\n")
    .filter((line) => line.trim());
  return { name: "text", values: lines.map((value, at) => ({ place: `line ${at + 1}`, value })) };
}

/** All that a cell printed is one result, since a kernel cuts it into outputs as it likes. Warnings are none. */
export function resultsOf(cell: NotebookCell): Result[] {
  const results: Result[] = [];
  let printed = "";
  for (const output of cell.outputs ?? []) {
    const shown = shownResult(output, cell);
    const text = output.data?.["text/markdown"] ?? output.data?.["text/plain"];
    if (shown) results.push(shown);
    else if (output.output_type === "error")
      results.push({ kind: "error", cell, series: [linesOf(joined(output.traceback?.[0]))] });
    else if (output.name !== "stderr") printed += text ? `${joined(text)}\n` : joined(output.text);
  }
  const text = linesOf(printed);
  return text.values.length > 0 ? [...results, { kind: "text", cell, series: [text] }] : results;
}
