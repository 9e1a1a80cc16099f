import { InputError } from "../core/input/checks.js";
import { significant } from "../core/input/digits.js";
import type { Layer } from "./layers.js";
import type { Figure } from "./panels.js";

const sliderHeight = 84;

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
function rangeHolding(figures: Figure[], key: string): number[] | null {
  const [letter, { layout }] = [key[0], figures[0]];
  const axis = layout[key] as Layer;
  const leaderOf = (id: unknown): unknown =>
    (layout[String(id).replace(letter, `${letter}axis`)] as Layer | undefined)?.matches ?? id;
  const id = leaderOf(key.replace("axis", ""));
  const traces = figures
    .flatMap(({ data }) => data)
    .filter((each) => leaderOf(each[`${letter}axis`] ?? letter) === id);
  const shapes = figures.flatMap((figure) => figure.layout.shapes ?? []);
  const values = [
    ...traces.flatMap((trace) => reachOf(trace, letter)),
    ...shapes.flatMap((shape) =>
      leaderOf(shape[`${letter}ref`]) === id ? [shape[`${letter}0`], shape[`${letter}1`]] : [],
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

/** The keys whose values are not the same in all of `objects`. */
function varyingKeys(objects: Layer[]): string[] {
  const keys = new Set(objects.flatMap((each) => Object.keys(each)));
  return [...keys].filter((key) => new Set(objects.map((each) => JSON.stringify(each[key]))).size > 1);
}

/** The figures, with each axis that was given no range held still around the data of all of them. */
function withStillAxes(figures: Figure[]): Figure[] {
  const ranges = Object.keys(figures[0].layout)
    .filter((key) => /^[xy]axis\d*$/.test(key))
    .map((key) => ({ key, range: rangeHolding(figures, key) }));
  return figures.map(({ data, layout }) => {
    const held = ranges.flatMap(({ key, range }) => {
      const axis = layout[key] as Layer;
      return range && !axis.range ? [[key, { ...axis, range, autorange: false }]] : [];
    });
    return { data, layout: { ...layout, ...Object.fromEntries(held) } };
  });
}

function checkSteps(figures: Figure[]): void {
  if (figures.some((figure) => !Array.isArray(figure?.data) || !figure.layout?.margin)) {
    throw new InputError("The function given to slider must return a figure of plot.panels or plot.chart.");
  }
  if (figures.some(({ layout }) => layout.sliders)) {
    throw new InputError("A slider cannot hold another slider. Show one figure for each.");
  }
  if (figures.length === 0 || figures.some(({ data }) => data.length !== figures[0].data.length)) {
    throw new InputError("slider needs one or more values, and the same layers at each of them.");
  }
}

/** For each figure, the Plotly call that turns any of the others into it. It holds only what moves. */
function stepCalls(figures: Figure[]): { method: string; args: unknown[] }[] {
  const changes = figures[0].data.map((_, index) => varyingKeys(figures.map(({ data }) => data[index])));
  const moving = [...changes.keys()].filter((index) => changes[index].length > 0);
  const traceKeys = [...new Set(changes.flat())];
  const layoutKeys = varyingKeys(figures.map(({ layout }) => layout)).filter(
    (key) => !["width", "height", "margin", "arrangement", "meta"].includes(key),
  );
  return figures.map(({ data, layout }) => {
    const restyled = Object.fromEntries(
      traceKeys.map((key) => [key, moving.map((index) => data[index][key] ?? null)]),
    );
    if (layoutKeys.length === 0) return { method: "restyle", args: [restyled, moving] };
    const moved = Object.fromEntries(layoutKeys.map((key) => [key, layout[key] ?? null]));
    return { method: "update", args: [restyled, moved, moving] };
  });
}

/**
 * A figure with a slider that needs no kernel, since it holds every step. Each step must have the same layers.
 * An axis with no `range` gets one that holds every step.
 * @example plot.slider("s", [0.44, 0.46], (s) => plot.panels([…]))
 */
export function slider(
  label: string,
  values: readonly number[],
  figureAt: (value: number) => Figure,
  ...options: never[]
): Figure {
  if (
    options.length > 0 ||
    !Array.isArray(values) ||
    !values.every(Number.isFinite) ||
    typeof figureAt !== "function"
  ) {
    throw new InputError("slider takes a label, a list of numbers and a function, and no options.");
  }
  const given = values.map((value) => figureAt(value));
  checkSteps(given);
  const figures = withStillAxes(given);
  const labelsWith = (digits: number): string[] => values.map((value) => String(significant(value, digits)));
  const labels =
    [4, 6, 8].map(labelsWith).find((each) => new Set(each).size === each.length) ?? labelsWith(14);
  const steps = stepCalls(figures).map((call, step) => ({ label: labels[step], ...call }));
  const active = values.length >> 1;
  // The steps hold places too, so the figure is not laid out again for a journal.
  const { arrangement, ...layout } = figures[active].layout;
  const margin = layout.margin as { b: number };
  const made = figures.map(({ layout }, step) => ({
    value: values[step],
    ...Object(layout.meta?.provenance),
  }));
  const meta = layout.meta && {
    ...layout.meta,
    provenance: { ...Object(layout.meta.provenance), steps: made },
  };
  const currentvalue = { prefix: `${label} = `, offset: 4 };
  return {
    data: figures[active].data,
    layout: {
      ...layout,
      ...(meta && { meta }),
      height: layout.height + sliderHeight,
      margin: { ...margin, b: margin.b + sliderHeight },
      sliders: [
        { active, steps, currentvalue, x: 0.06, len: 0.9, y: 0, yanchor: "top", pad: { t: margin.b } },
      ],
    },
  };
}
