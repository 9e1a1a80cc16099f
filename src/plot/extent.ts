// The range that an axis needs to hold the data of several figures.
import type { Layer } from "./layers.js";
import type { Figure } from "./panels.js";

type Bars = { array?: number[]; arrayminus?: number[] };

/** Where a trace reaches along x or y, with its error bars. */
function reachOf(trace: Layer, letter: string): unknown[] {
  const values = Array.from((trace[letter] ?? []) as ArrayLike<number | null>);
  const { array = [], arrayminus = array } = (trace[`error_${letter}`] ?? {}) as Bars;
  const reach = values.flatMap((value, index) => {
    if (typeof value !== "number") return value ?? [];
    return [value - (arrayminus[index] ?? 0), value, value + (array[index] ?? 0)];
  });
  const standsOnZero = trace.type === "bar" || trace.fill === `tozero${letter}`;
  return standsOnZero && letter === "y" ? [...reach, 0] : reach;
}

/** The range of the axis `key`, such as "yaxis2". Null if Plotly has to find it, as for dates or bins. */
export function rangeHolding(figures: Figure[], key: string): number[] | null {
  const [letter, id] = [key[0], key.replace("axis", "")];
  const axis = figures[0].layout[key] as Layer;
  const traces = figures
    .flatMap(({ data }) => data)
    .filter((each) => (each[`${letter}axis`] ?? letter) === id);
  const shapes = figures.flatMap(({ layout }) => (layout.shapes ?? []) as Layer[]);
  const values = [
    ...traces.flatMap((trace) => reachOf(trace, letter)),
    ...shapes.flatMap((shape) =>
      shape[`${letter}ref`] === id ? [shape[`${letter}0`], shape[`${letter}1`]] : [],
    ),
  ];
  const isPlain = (trace: Layer): boolean =>
    /^(scatter|scattergl|bar)$/.test(String(trace.type ?? "scatter")) && letter in trace && !trace.stackgroup;
  if (!traces.every(isPlain) || values.some((value) => typeof value !== "number")) return null;

  const places = (axis.type === "log" ? (values as number[]).map(Math.log10) : (values as number[])).filter(
    Number.isFinite,
  );
  if (places.length === 0) return null;
  const fromZero = axis.rangemode === "tozero" && axis.type !== "log";
  const low = places.reduce((a, b) => Math.min(a, b), fromZero ? 0 : Infinity);
  const high = places.reduce((a, b) => Math.max(a, b), fromZero ? 0 : -Infinity);
  const isTight = letter === "x" && traces.every(({ mode }) => mode === "lines" || mode === "none");
  const spare = high === low ? 1 : isTight ? 0 : 0.05 * (high - low);
  const range = [fromZero && low === 0 ? 0 : low - spare, high + spare];
  return axis.autorange === "reversed" ? range.reverse() : range;
}
