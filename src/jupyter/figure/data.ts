import { toCsv } from "../csv.js";
import type { PlainFigure } from "./figure.js";

type Attributes = Record<string, unknown>;

const entities: Record<string, string> = { lt: "<", gt: ">", amp: "&", nbsp: " ", mu: "µ", plusmn: "±" };

/** A Plotly label without its markup: `s<sub>λ</sub>` becomes `s_λ`. */
function plainLabel(label: unknown): string {
  return String(
    (label as { text?: unknown } | null)?.text ?? (typeof label === "object" ? "" : (label ?? "")),
  )
    .replace(/<sub>/gi, "_")
    .replace(/<sup>/gi, "^")
    .replace(/<br\s*\/?>/gi, " ")
    .replace(/<\/?(sub|sup|i|b|em|s|u|span|a)(\s[^>]*)?>/gi, "")
    .replace(/&(\w+);/g, (whole, name: string) => entities[name] ?? whole);
}

const list = (value: unknown): unknown[] | undefined => (Array.isArray(value) ? value : undefined);

function axisOf(trace: Attributes, letter: "x" | "y", layout: Attributes): Attributes | undefined {
  return layout[`${letter}axis${String(trace[`${letter}axis`] ?? letter).slice(1)}`] as
    Attributes | undefined;
}

/** A coordinate of each point; Plotly counts where the trace gives none. */
function coordinate(trace: Attributes, letter: string, index: number): unknown {
  const given = list(trace[letter]);
  return given ? given[index] : Number(trace[`${letter}0`] ?? 0) + index * Number(trace[`d${letter}`] ?? 1);
}

function errorBar(trace: Attributes, letter: string, index: number): Attributes {
  const bar = (trace[`error_${letter}`] ?? {}) as Attributes;
  const scale = bar.type === "constant" ? 1 : Math.abs(Number(coordinate(trace, letter, index))) / 100;
  const size = (array: unknown, value: unknown): unknown =>
    list(array)?.[index] ?? (typeof value === "number" ? value * scale : undefined);
  return {
    [`${letter} error`]: size(bar.array, bar.value),
    [`${letter} error below`]: size(bar.arrayminus, bar.valueminus),
  };
}

function pointsOf(trace: Attributes): Attributes[] {
  const grid = list(trace.z);
  if (grid?.some(Array.isArray)) {
    return grid.flatMap((row, i) =>
      (list(row) ?? []).map((z, j) => {
        const at = (letter: string, index: number): unknown => {
          const value = list(trace[letter])?.[i];
          return Array.isArray(value) ? value[j] : coordinate(trace, letter, index);
        };
        return { x: at("x", trace.transpose ? i : j), y: at("y", trace.transpose ? j : i), z };
      }),
    );
  }
  const given = ["x", "y", "z", "r", "theta", "labels", "values"].filter((key) => list(trace[key]));
  const counted = given.length === 1 && /^(scatter|scattergl|bar)$/.test(String(trace.type ?? "scatter"));
  const keys = counted && /^[xy]$/.test(given[0]) ? ["x", "y"] : given;
  const length = Math.max(0, ...given.map((key) => list(trace[key])!.length));
  return Array.from({ length }, (_, index) => ({
    ...Object.fromEntries(keys.map((key) => [key, coordinate(trace, key, index)])),
    ...errorBar(trace, "x", index),
    ...errorBar(trace, "y", index),
  })).filter((point: Attributes) => given.some((key) => point[key] != null));
}

/** The traces that each position of a slider shows, whether it plays frames or restyles. */
function sliderStates({ data, layout, frames }: PlainFigure): { step: string; traces: Attributes[] }[] {
  const played = (frames ?? []).map((frame, position) => ({
    step: plainLabel(frame.name ?? position),
    traces: (list(frame.data) ?? []).map((change, index) => ({
      ...data[Number(list(frame.traces)?.[index] ?? index)],
      ...(change as Attributes),
    })),
  }));
  const steps = (list(layout.sliders) ?? []).flatMap((slider) => list((slider as Attributes)?.steps) ?? []);
  const restyled = (steps as Attributes[]).flatMap(({ method = "restyle", args, label }) => {
    const [change, ...rest] = list(args) ?? [];
    const arrays = Object.entries(change ?? {}).filter(([key, value]) => /^[xyz]$/.test(key) && list(value));
    if ((method !== "restyle" && method !== "update") || arrays.length === 0) return [];
    const targets = [rest[method === "update" ? 1 : 0] ?? [...data.keys()]].flat() as number[];
    const traces = targets.map((target, index) => ({
      ...data[target],
      ...Object.fromEntries(arrays.map(([key, values]) => [key, values[index % values.length]])),
    }));
    return [{ step: plainLabel(label), traces }];
  });
  return [...played, ...restyled];
}

/** A figure's numbers, one point a row. Null for a drawing: a figure with no points, or only hidden axes. */
export function figureCsv(figure: PlainFigure): string | null {
  const states = [{ step: undefined, traces: figure.data }, ...sliderStates(figure)];
  const rows: Attributes[] = states.flatMap(({ step, traces }) =>
    traces.flatMap((trace, index) => {
      const [x, y] = [axisOf(trace, "x", figure.layout), axisOf(trace, "y", figure.layout)];
      if (x?.visible === false && y?.visible === false) return [];
      const labels = {
        step,
        trace: index + 1,
        panel: plainLabel((trace.meta as Attributes | undefined)?.panel) || undefined,
        name: plainLabel(trace.name) + (trace.fill === "toself" ? " (outline)" : ""),
        "x axis": plainLabel(x?.title),
        "y axis": plainLabel(y?.title),
      };
      return pointsOf(trace).map((point) => ({ ...labels, ...point }));
    }),
  );
  if (rows.length === 0) return null;
  const columns = [
    ...[
      "step",
      "trace",
      "panel",
      "name",
      "x axis",
      "y axis",
      "x",
      "y",
      "z",
      "r",
      "theta",
      "labels",
      "values",
    ],
    ...["x error", "x error below", "y error", "y error below"],
  ].filter((column) => rows.some((row) => row[column] !== undefined));
  return toCsv(
    columns,
    rows.map((row) => columns.map((column) => row[column])),
  );
}
