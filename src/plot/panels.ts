import { InputError } from "../numerics/checks.js";
import { colors, type Layer } from "./layers.js";

/** A title with the unit, or that with more: `log`, a `range` in data units, `ticks`, or any Plotly axis attribute. */
export type Axis =
  string | { title: string; log?: boolean; range?: number[]; ticks?: number[]; [attribute: string]: unknown };

type Layers = Layer | null | false | void | readonly Layers[];

export interface Panel {
  title?: string;
  x: Axis;
  y: Axis;
  /** Nested lists are flattened, and a null is left out. */
  layers: Layers;
  /** Small panels, in a row above the data so that they cover none. */
  insets?: readonly Panel[];
}

export interface Figure {
  data: Layer[];
  layout: Record<string, unknown>;
}

/** In pixels from the top left of the figure. */
interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const font = { family: "DejaVu Sans, Verdana, sans-serif", size: 13, color: colors.black };
const room = { left: 76, right: 24, title: 18, marks: 16, below: 52, insets: 150, legendRow: 22 };

const flatten = (layers: Layers): Layer[] =>
  Array.isArray(layers) ? layers.flatMap(flatten) : layers ? [layers as Layer] : [];

function axisOf(axis: Axis, small: boolean): Layer {
  const { title, log, range, ticks, ...rest } =
    typeof axis === "string" ? ({ title: axis } as Exclude<Axis, string>) : axis;
  return {
    title: { text: title, standoff: small ? 2 : 8, font: { size: small ? 11 : 13 } },
    ...{ showline: true, mirror: true, linecolor: colors.black, ticks: "outside", ticklen: small ? 2 : 4 },
    ...{
      showgrid: false,
      zeroline: false,
      exponentformat: "power",
      minexponent: 5,
      tickfont: { size: small ? 10 : 12 },
    },
    ...(small && { nticks: 4 }),
    ...(log && { type: "log", minexponent: 3, ...(!ticks && { dtick: 1 }) }),
    range: log ? range?.map(Math.log10) : range,
    tickvals: ticks,
    ...rest,
  };
}

/** The legend has rows of equal columns. Its height is guessed from the longest name, since nothing is drawn yet. */
function legendHeight(panels: readonly Panel[], width: number): number {
  const layers = panels
    .flatMap((panel) => [panel, ...(panel.insets ?? [])])
    .flatMap((panel) => flatten(panel.layers));
  const names = [...new Set(layers.map(({ name }) => name).filter(Boolean))];
  const longest = Math.max(0, ...names.map((name) => String(name).replace(/<[^>]*>/g, "").length));
  const columns = Math.max(1, Math.floor(width / (48 + 6.3 * longest)));
  return names.length && 10 + room.legendRow * Math.ceil(names.length / columns);
}

/** A small panel for a length distribution. */
export function inset(title: string, layers: Layers): Panel {
  return { title, x: "x (µm)", y: { title: "p(x) (1/µm)", rangemode: "tozero" }, layers };
}

/**
 * A figure of panels in rows, with one legend below. `height` is that of one panel's data, in pixels.
 * @example plot.panels([{ x: "x (µm)", y: "p(x) (1/µm)", layers: plot.line(places, state.density) }])
 */
export function panels(
  list: readonly Panel[],
  options: { columns?: number; width?: number; height?: number } = {},
): Figure {
  if (
    !Array.isArray(list) ||
    list.length === 0 ||
    !list.every((panel) => panel?.x !== undefined && panel.y !== undefined)
  ) {
    throw new InputError("panels takes a list of one or more { title, x, y, layers }.");
  }
  const { columns = Math.min(2, list.length), width = columns > 1 ? 900 : 700, height = 270 } = options;
  const hasMarks = list.some((panel) => flatten(panel.layers).some(({ label }) => label));
  const titleLines = Math.max(...list.map((panel) => (panel.title ? panel.title.split("<br>").length : 0)));
  const heading = 12 + room.title * titleLines;
  const above =
    heading + (list.some((panel) => panel.insets?.length) ? room.insets : 0) + (hasMarks ? room.marks : 0);
  const rowHeight = above + height + room.below;
  const drawn = rowHeight * Math.ceil(list.length / columns);
  const legend = legendHeight(list, width);

  const [data, shapes, annotations]: Layer[][] = [[], [], []];
  const layout: Layer = {};
  const listed = new Set<unknown>();
  const text = (content: string, x: number, y: number, more: Layer): number =>
    annotations.push({
      text: content,
      x: x / width,
      y: 1 - y / drawn,
      xref: "paper",
      yref: "paper",
      showarrow: false,
      yanchor: "bottom",
      ...more,
    });

  let count = 0;
  const place = (panel: Panel, box: Box, outer?: Panel): void => {
    const small = outer !== undefined;
    // Tells the traces apart in the figure's CSV.
    const meta = { panel: [outer?.title, panel.title].filter(Boolean).join(", inset ") };
    const suffix = ++count > 1 ? count : "";
    const [x, y] = [`x${suffix}`, `y${suffix}`];
    const across = [box.left / width, (box.left + box.width) / width];
    const up = [1 - (box.top + box.height) / drawn, 1 - box.top / drawn];
    const xaxis = (layout[`xaxis${suffix}`] = {
      ...axisOf(panel.x, small),
      anchor: y,
      domain: across,
    } as Layer);
    layout[`yaxis${suffix}`] = { ...axisOf(panel.y, small), anchor: x, domain: up };
    for (const { shape, label, ...trace } of flatten(panel.layers)) {
      const showlegend = Boolean(trace.name) && trace.showlegend !== false && !listed.has(trace.name);
      if (showlegend) listed.add(trace.name);
      const entry = { ...trace, showlegend, legendgroup: trace.name };
      if (shape) shapes.push({ ...entry, ...shape, xref: x, yref: `${y} domain`, y0: 0, y1: 1 });
      else data.push({ ...entry, xaxis: x, yaxis: y, meta, name: trace.name ?? "" });
      if (!label) continue;
      const { x: at, text: words } = label as { x: number; text: string };
      text(words, 0, box.top, {
        xref: x,
        x: xaxis.type === "log" ? Math.log10(at) : at,
        xanchor: "center",
        font: { size: 12 },
      });
    }
  };

  list.forEach((panel, index) => {
    const left = ((index % columns) * width) / columns + room.left;
    const top = Math.floor(index / columns) * rowHeight;
    const inner = width / columns - room.left - room.right;
    place(panel, { left, top: top + above, width: inner, height });
    if (panel.title)
      text(`<b>${panel.title}</b>`, left, top + heading - 4, { xanchor: "left", align: "left" });
    panel.insets?.forEach((small: Panel, position: number, all: Panel[]) => {
      const gap = 36;
      const pitch = (inner + gap) / all.length;
      const box = {
        left: left + position * pitch,
        top: top + heading + 20,
        width: pitch - gap,
        height: room.insets - 62,
      };
      const y = typeof small.y === "string" ? { title: small.y } : small.y;
      place({ ...small, y: position ? { ...y, title: "" } : y }, box, panel);
      text(small.title ?? "", box.left + box.width / 2, box.top, { xanchor: "center", font: { size: 11 } });
    });
  });

  return {
    data,
    layout: {
      ...layout,
      ...{ width, height: drawn + legend, font, shapes, annotations, showlegend: listed.size > 0 },
      ...{ paper_bgcolor: "white", plot_bgcolor: "white", hovermode: "closest" },
      margin: { l: 0, r: 0, t: 0, b: legend, autoexpand: false },
      legend: {
        orientation: "h",
        x: 0.5,
        xanchor: "center",
        y: 0,
        yanchor: "top",
        font: { size: 12 },
        tracegroupgap: 0,
        traceorder: "normal",
      },
    },
  };
}
