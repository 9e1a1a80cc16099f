// What each position of a slider shows.
import { type Attributes, list, plainLabel, record } from "./attributes.js";
import type { PlainFigure } from "./figure.js";

/** What a step changes. Each trace comes with its place in the figure's data. */
export interface Step {
  step?: string;
  traces: [number, Attributes][];
  shapes: unknown[];
}

function playedSteps({ data, frames = [] }: PlainFigure): Step[] {
  return frames.map((frame, position) => ({
    step: plainLabel(frame.name ?? position),
    traces: (list(frame.data) ?? []).map((change, index) => {
      const target = Number(list(frame.traces)?.[index] ?? index);
      return [target, { ...data[target], ...record(change) }];
    }),
    shapes: list(record(frame.layout).shapes) ?? [],
  }));
}

function restyledSteps({ data, layout }: PlainFigure): Step[] {
  const steps = (list(layout.sliders) ?? []).flatMap((slider) => list(record(slider).steps) ?? []);
  return steps.map(record).flatMap(({ method = "restyle", args, label }) => {
    if (method !== "restyle" && method !== "update") return [];
    const [change, ...rest] = list(args) ?? [];
    const moved = method === "update" ? record(rest.shift()) : {};
    const arrays = Object.entries(record(change)).filter(([, value]) => list(value)) as [string, unknown[]][];
    const movesPoints = arrays.some(([key]) => /^([xyz]|error_[xy])$/.test(key));
    const targets = movesPoints ? ([rest[0] ?? [...data.keys()]].flat() as number[]) : [];
    const traces = targets.map((target, index): [number, Attributes] => {
      const changed = arrays.map(([key, values]) => [key, values[index % values.length] ?? undefined]);
      return [target, { ...data[target], ...Object.fromEntries(changed) }];
    });
    return [{ step: plainLabel(label), traces, shapes: list(moved.shapes) ?? [] }];
  });
}

/** The figure as it first shows, and then each step, whether the slider plays frames or restyles. */
export function stepsOf(figure: PlainFigure): Step[] {
  const first = { traces: [...figure.data.entries()], shapes: list(figure.layout.shapes) ?? [] };
  return [first, ...playedSteps(figure), ...restyledSteps(figure)];
}
