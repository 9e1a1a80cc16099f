import { InputError } from "../core/input/checks.js";
import { significant } from "../core/input/digits.js";
import { rangeHolding } from "./extent.js";
import type { Layer } from "./layers.js";
import type { Figure } from "./panels.js";

const sliderHeight = 84;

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
    (key) => !["width", "height", "margin"].includes(key),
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
  if (options.length > 0 || !Array.isArray(values) || typeof figureAt !== "function") {
    throw new InputError("slider takes a label, a list of values and a function, and no options.");
  }
  const given = values.map((value) => figureAt(value));
  checkSteps(given);
  const figures = withStillAxes(given);
  const steps = stepCalls(figures).map((call, step) => ({
    label: String(significant(values[step], 4)),
    ...call,
  }));
  const active = values.length >> 1;
  const { data, layout } = figures[active];
  const margin = layout.margin as { b: number };
  const currentvalue = { prefix: `${label} = `, offset: 4 };
  return {
    data,
    layout: {
      ...layout,
      height: (layout.height as number) + sliderHeight,
      margin: { ...margin, b: margin.b + sliderHeight },
      sliders: [
        { active, steps, currentvalue, x: 0.06, len: 0.9, y: 0, yanchor: "top", pad: { t: margin.b } },
      ],
    },
  };
}
