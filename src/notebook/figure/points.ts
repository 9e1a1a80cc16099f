// The points of a trace.
import { type Attributes, list } from "./attributes.js";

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

export function pointsOf(trace: Attributes): Attributes[] {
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
  const barred = ["x", "y"].filter((letter) => trace[`error_${letter}`]);
  const points = Array.from({ length }, (_, index) => {
    const point: Attributes = {};
    for (const key of keys) point[key] = coordinate(trace, key, index);
    for (const letter of barred) Object.assign(point, errorBar(trace, letter, index));
    return point;
  });
  // An empty point between others is a gap in a line.
  const isGiven = (point: Attributes): boolean => given.some((key) => point[key] != null);
  return points.slice(Math.max(0, points.findIndex(isGiven)), points.findLastIndex(isGiven) + 1);
}
