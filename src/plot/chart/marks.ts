// The layers for one group of rows that look alike.
import { InputError, quote } from "../../core/input/checks.js";
import type { Estimate } from "../../core/simulation/estimates.js";
import { course, line, points, type Layer, type Style } from "../layers.js";
import { labelOf, resultOf, type Datum } from "./columns.js";
import type { Series } from "./options.js";
import { legendKey } from "./scales.js";

type Interval = { mean: number | null; lower: number; upper: number | null };
type Value = number | null | Estimate | Interval;

const meanOf = (value: Value): number | null => (value instanceof Object ? value.mean : value);

function valueOf(datum: Datum, column: string): Value {
  const value = resultOf(datum, column) ?? null;
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  if (value === null || (value instanceof Object && "mean" in value && !Array.isArray(value.mean)))
    return value as Value;
  throw new InputError(
    `The column ${quote(column)} holds ${quote(value)}, but y must be a number or an estimate.`,
  );
}

/** Draws the rows. Each layer that needs a key of its own comes with it. */
export function marksOf(
  { kind, y }: Series,
  data: Datum[],
  x: string,
  style: Style,
): { drawn: Layer[]; keys: Layer[] } {
  const places = data.map((datum) => meanOf(labelOf(datum, x) as Value)!);
  const values = data.map((datum) => valueOf(datum, y));
  /** The rows of one stability, with a gap after each stretch of them. */
  const limb = (stable: boolean): [number[], Value[]] => {
    const has = (index: number): boolean => data[index]?.fields.stable === stable;
    const resumes = (index: number): boolean =>
      kind !== "points" && data.slice(index).some((_, later) => has(index + later));
    const kept = [...data.keys()].filter((index) => has(index) || (has(index - 1) && resumes(index)));
    return [kept.map((index) => places[index]), kept.map((index) => (has(index) ? values[index] : null))];
  };
  const limbLine = (stable: boolean, own: Style): Layer => {
    const [along, heights] = limb(stable);
    return tagged(line(along, heights.map(meanOf), own), stable);
  };
  const hasUnstable = data.some(({ fields }) => fields.stable === false);

  if (kind === "points" && "stable" in data[0].fields) {
    const styles = [
      { symbol: "circle", size: 9, name: "stable" },
      { symbol: "circle-open", size: 9, name: "unstable" },
    ];
    return {
      drawn: styles.map((own, index) => tagged(points(...limb(!index), { ...style, ...own }), !index)),
      keys: styles.slice(0, hasUnstable ? 2 : 1).map((own) => legendKey(kind, own)),
    };
  }
  if (kind === "points") {
    const bounds = values.map((value) =>
      value instanceof Object && value.mean === null ? (value as Interval).lower : null,
    );
    if (bounds.every((bound) => bound === null)) return { drawn: [points(places, values, style)], keys: [] };
    const atLeast = { symbol: "triangle-up-open", size: 10, name: "at least" };
    const lowerBounds = {
      ...points(places, bounds, { ...style, ...atLeast }),
      meta: { columns: { bound: "lower" } },
    };
    return { drawn: [points(places, values, style), lowerBounds], keys: [legendKey(kind, atLeast)] };
  }
  if ("stable" in data[0].fields) {
    const dashed = { dash: "dash", size: 1.2 };
    const stable = limbLine(true, style);
    if (!hasUnstable) return { drawn: [stable], keys: [] };
    return {
      drawn: [stable, limbLine(false, { ...style, ...dashed })],
      keys: [legendKey(kind, { ...dashed, name: "unstable" })],
    };
  }
  const standardError = values.map((value) => (value as Estimate | null)?.standardError ?? null);
  const mean = values.map(meanOf) as number[];
  const banded = kind === "lines" && standardError.some(Boolean);
  return {
    drawn: banded ? course(places, { mean, standardError }, style) : [line(places, mean, style)],
    keys: [],
  };
}

const tagged = (layer: Layer, stable: boolean): Layer => ({ ...layer, meta: { columns: { stable } } });
