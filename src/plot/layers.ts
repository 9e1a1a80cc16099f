// What goes into a panel. Each is a plain Plotly trace, or a shape with its label.
import type { Cell } from "../core/model/cell.js";
import { checkNames, InputError } from "../core/input/checks.js";
import { eachEstimate, type Estimate, type Estimates } from "../core/simulation/estimates.js";
import type { Run } from "../core/simulation/summary.js";

/** Okabe and Ito's palette, which stays distinct under colour blindness. */
export const colors = Object.freeze({
  black: "#222222",
  blue: "#0072b2",
  red: "#d55e00",
  green: "#009e73",
  orange: "#e69f00",
  purple: "#cc79a7",
  sky: "#56b4e9",
  grey: "#8c8c8c",
});

export interface Style {
  /** Its entry in the legend. Layers of one name share an entry. */
  name?: string;
  /** A name from `plot.colors`, or "#rrggbb". */
  color?: string;
  /** A Plotly dash, such as "dash" or "dot". */
  dash?: string;
  /** A Plotly marker symbol, such as "circle-open". */
  symbol?: string;
  /** The width of a line or the size of a marker, in pixels. */
  size?: number;
  opacity?: number;
}

export type Layer = Record<string, unknown>;
type Value = number | null | undefined;
/** A value for each x, or a function that gives them. */
type Values<Each> = ArrayLike<Each> | ((x: number) => Each);

const styleKeys = ["name", "color", "dash", "symbol", "size", "opacity"];
const areaKeys = [...styleKeys, "hatched"];

function checkStyle(style: Style, known: string[] = styleKeys): void {
  checkNames("style option", style, known);
}

const colorOf = ({ color = "black" }: Style): string => colors[color as keyof typeof colors] ?? color;

function faint(style: Style, opacity: number): string {
  const channels = /^#(\w\w)(\w\w)(\w\w)$/.exec(colorOf(style));
  return channels ? `rgba(${channels.slice(1).map((hex) => parseInt(hex, 16))},${opacity})` : colorOf(style);
}

function valuesAt<Each>(x: ArrayLike<number>, y: Values<Each>): Each[] {
  if (typeof y === "function") return Array.from(x, (each) => y(each));
  if (x?.length === undefined || y?.length !== x.length) {
    throw new InputError(
      `x has ${x?.length ?? "no"} values and y has ${y?.length ?? "none"}, but they must be lists of one length.`,
    );
  }
  return Array.from(y);
}

/** A curve. A null leaves a gap. */
export function line(x: ArrayLike<number>, y: Values<Value>, style: Style = {}): Layer {
  checkStyle(style);
  const { name, dash, opacity, size: width = 2 } = style;
  return {
    type: "scatter",
    mode: "lines",
    name,
    opacity,
    y: valuesAt(x, y),
    x: Array.from(x),
    line: { color: colorOf(style), dash, width, simplify: false },
  };
}

/** Markers. An estimate gets a bar of one standard error, and `{ mean, lower, upper }` a bar between its limits. */
export function points(
  x: ArrayLike<number>,
  y: Estimates | Values<Value | Estimate | { mean: number | null; lower: number; upper: number | null }>,
  style: Style = {},
): Layer {
  checkStyle(style);
  const { name, opacity, symbol = "circle-open", size = 7 } = style;
  const color = colorOf(style);
  const values = valuesAt(x, y && "mean" in y ? eachEstimate(y) : y).map((value) => {
    if (typeof value !== "object" || value === null) return { mean: value ?? null };
    if ("standardError" in value)
      return { mean: value.mean, above: value.standardError, below: value.standardError };
    const { mean, lower, upper } = value;
    return mean === null ? { mean } : { mean, above: (upper ?? mean) - mean, below: mean - lower };
  });
  const bars = { array: values.map(({ above }) => above ?? null), color, thickness: 1, width: size / 3 };
  const uneven = values.some(({ above, below }) => above !== below);
  return {
    type: "scatter",
    mode: "markers",
    cliponaxis: false,
    name,
    opacity,
    x: Array.from(x),
    y: values.map(({ mean }) => mean),
    marker: { color, symbol, size, line: { color, width: size > 5 ? 1.3 : 1 } },
    ...(values.some(({ above }) => above) && {
      error_y: uneven ? { ...bars, arrayminus: values.map(({ below }) => below ?? null) } : bars,
    }),
  };
}

/** The mean lengths of a sweep's rows against one of their parameters; nothing if there are no rows. */
export function means(
  rows: readonly { parameters: Cell; meanLength: Estimate }[],
  against: keyof Cell,
  style: Style = {},
): Layer | null {
  checkStyle(style);
  if (rows.length === 0) return null;
  return points(
    rows.map((row) => row.parameters[against] as number),
    rows.map((row) => row.meanLength),
    style,
  );
}

/** A run's histogram, as markers. */
export function histogram({ x, density, standardError }: Run["histogram"], style: Style = {}): Layer {
  return points(x, { mean: density, standardError }, style);
}

/** The area between two curves, tinted or hatched. */
export function band(
  x: ArrayLike<number>,
  lower: Values<number>,
  upper: Values<number>,
  style: Style & { hatched?: boolean } = {},
): Layer {
  checkStyle(style, areaKeys);
  const hatching = { shape: "/", size: 7, solidity: 0.12, fgcolor: colorOf(style), bgcolor: "rgba(0,0,0,0)" };
  return {
    type: "scatter",
    mode: "none",
    name: style.name,
    opacity: style.opacity,
    y: [...valuesAt(x, lower), ...valuesAt(x, upper).reverse()],
    x: [...Array.from(x), ...Array.from(x).reverse()],
    fill: "toself",
    fillcolor: faint(style, style.hatched ? 0 : 0.22),
    ...(style.hatched && { fillpattern: hatching }),
    hoverinfo: "skip",
  };
}

/** The area that a range of x sweeps out as y changes. */
export function region(
  y: ArrayLike<number>,
  ranges: readonly { lower: number; upper: number }[],
  style: Style = {},
): Layer {
  const upright = band(
    y,
    ranges.map(({ lower }) => lower),
    ranges.map(({ upper }) => upper),
    style,
  );
  return {
    ...upright,
    x: upright.y,
    y: upright.x,
    mode: "lines",
    line: { color: colorOf(style), width: 1.5 },
  };
}

/** A mean as a line, in a band of two standard errors. */
export function course(x: ArrayLike<number>, { mean, standardError }: Estimates, style: Style = {}): Layer[] {
  const edge = (side: number): number[] =>
    mean.map((value, index) => value + 2 * side * (standardError[index] ?? 0));
  return [{ ...band(x, edge(-1), edge(1), style), showlegend: false }, line(x, mean, style)];
}

/** A labelled vertical line; nothing if `x` is null. */
export function mark(x: Value, label: string, style: Style = {}): Layer | null {
  checkStyle(style);
  if (x === null || x === undefined) return null;
  const color = colorOf({ color: "grey", ...style });
  return {
    shape: {
      type: "line",
      name: label,
      opacity: style.opacity,
      x0: x,
      x1: x,
      layer: "below",
      line: { color, width: style.size ?? 1, dash: style.dash ?? "dot" },
    },
    label: { x, text: label },
  };
}

/** A tinted range of x; nothing if `range` is null. */
export function shade(range: { lower: number; upper: number } | null, style: Style = {}): Layer | null {
  checkStyle(style);
  if (!range) return null;
  const fillcolor = faint({ color: "grey", ...style }, 0.22);
  return {
    name: style.name,
    opacity: style.opacity,
    shape: { type: "rect", x0: range.lower, x1: range.upper, layer: "below", fillcolor, line: { width: 0 } },
  };
}
