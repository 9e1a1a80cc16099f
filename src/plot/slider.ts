import { InputError } from "../numerics/checks.js";
import { significant } from "../numerics/digits.js";
import type { Figure } from "./panels.js";

const sliderHeight = 84;

/**
 * A figure with a slider that needs no kernel, since it holds every step. Each step must have the same layers,
 * and axes with a `range`.
 * @example plot.slider("s", [0.44, 0.46], (s) => plot.panels([…]))
 */
export function slider(
  label: string,
  values: readonly number[],
  figureAt: (value: number) => Figure,
): Figure {
  const figures = values.map((value) => figureAt(value));
  if (figures.length === 0 || figures.some(({ data }) => data.length !== figures[0].data.length)) {
    throw new InputError("slider needs one or more values, and the same layers at each of them.");
  }
  const active = values.length >> 1;
  const { data, layout } = figures[active];
  const varies = (index: number, key: string): boolean =>
    figures.some((figure) => String(figure.data[index][key]) !== String(data[index][key]));
  const moving = [...data.keys()].filter((index) => varies(index, "x") || varies(index, "y"));
  const keys = ["x", "y"].filter((key) => moving.some((index) => varies(index, key)));
  const steps = figures.map((figure, step) => ({
    label: String(significant(values[step], 4)),
    method: "restyle",
    args: [
      Object.fromEntries(keys.map((key) => [key, moving.map((index) => figure.data[index][key])])),
      moving,
    ],
  }));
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
