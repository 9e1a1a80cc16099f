import { checkNames, checkNumber, InputError } from "../core/input/checks.js";
import { type Axis, plotlyAxis } from "./axis.js";
import { colors, type Layer } from "./layers.js";

export type { Axis };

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
/** In pixels: the mean width of a title's letter, and the least widths of a column. */
const boldLetter = 7.6;
const narrowest = { plain: 260, withInsets: 380 };

const flatten = (layers: Layers): Layer[] =>
  Array.isArray(layers) ? layers.flatMap(flatten) : layers ? [layers as Layer] : [];

const hasLegendEntry = ({ name, showlegend }: Layer): boolean => Boolean(name) && showlegend !== false;

const visibleLength = (text: unknown): number => String(text).replace(/<[^>]*>/g, "").length;

/** A title broken between words, into lines of about `width` pixels. */
function wrapped(title: string, width: number): string {
  const lines = title.split("<br>").flatMap((line) => {
    const filled: string[] = [];
    for (const word of line.split(/ (?![^<]*>)/)) {
      const longer = `${filled.at(-1)} ${word}`;
      if (filled.length > 0 && boldLetter * visibleLength(longer) <= width)
        filled[filled.length - 1] = longer;
      else filled.push(word);
    }
    return filled;
  });
  return lines.join("<br>");
}

/** The legend has rows of equal columns. Its height is guessed from the longest name, since nothing is drawn yet. */
function legendHeight(panels: readonly Panel[], width: number): number {
  const layers = panels
    .flatMap((panel) => [panel, ...(panel.insets ?? [])])
    .flatMap((panel) => flatten(panel.layers));
  const names = [...new Set(layers.filter(hasLegendEntry).map(({ name }) => name))];
  const longest = Math.max(0, ...names.map(visibleLength));
  const columns = Math.max(1, Math.floor(width / (48 + 6.3 * longest)));
  return names.length && 10 + room.legendRow * Math.ceil(names.length / columns);
}

/** A small panel for a length distribution. */
export function inset(title: string, layers: Layers): Panel {
  return { title, x: "x (µm)", y: { title: "p(x) (1/µm)", rangemode: "tozero" }, layers };
}

interface Grid {
  columns: number;
  width: number;
  height: number;
}

function layOut(list: readonly Panel[], { columns, width, height }: Grid): Figure {
  const inner = width / columns - room.left - room.right;
  const titles = list.map(({ title }) => (title ? wrapped(title, inner + room.right) : ""));
  const hasMarks = list.some((panel) => flatten(panel.layers).some(({ label }) => label));
  const titleLines = Math.max(...titles.map((title) => (title ? title.split("<br>").length : 0)));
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
    const title = [outer?.title, panel.title].filter(Boolean).join(", inset ");
    const suffix = ++count > 1 ? count : "";
    const [x, y] = [`x${suffix}`, `y${suffix}`];
    const across = [box.left / width, (box.left + box.width) / width];
    const up = [1 - (box.top + box.height) / drawn, 1 - box.top / drawn];
    const xaxis = (layout[`xaxis${suffix}`] = {
      ...plotlyAxis(panel.x, small),
      anchor: y,
      domain: across,
    } as Layer);
    layout[`yaxis${suffix}`] = { ...plotlyAxis(panel.y, small), anchor: x, domain: up };
    for (const { shape, label, ...trace } of flatten(panel.layers)) {
      const showlegend = hasLegendEntry(trace) && !listed.has(trace.name);
      if (showlegend) listed.add(trace.name);
      const entry = { ...trace, showlegend, legendgroup: trace.legendgroup ?? trace.name };
      const meta = { ...(trace.meta instanceof Object && trace.meta), panel: title };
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
    place(panel, { left, top: top + above, width: inner, height });
    if (panel.title)
      text(`<b>${titles[index]}</b>`, left, top + heading - 4, { xanchor: "left", align: "left" });
    panel.insets?.forEach((small: Panel, position: number, all: readonly Panel[]) => {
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

/** The same panels at another width, in as many of the columns as have room. */
function narrowed(list: readonly Panel[], grid: Grid, width: number): Grid {
  const least = list.some(({ insets }) => insets?.length) ? narrowest.withInsets : narrowest.plain;
  const columns = Math.max(1, Math.min(grid.columns, Math.floor(width / least)));
  const scale = width / columns / (grid.width / grid.columns);
  return { columns, width, height: Math.round(grid.height * Math.max(0.7, scale)) };
}

function checkPanels(list: readonly Panel[], known: string[]): void {
  if (!Array.isArray(list) || !list.every((panel) => panel?.x !== undefined && panel.y !== undefined)) {
    throw new InputError("panels takes a list of one or more { title, x, y, layers }.");
  }
  for (const panel of list) {
    checkNames("panel option", panel, known);
    if (panel.insets) checkPanels(panel.insets, ["title", "x", "y", "layers"]);
    if (flatten(panel.layers).some((layer) => layer.layout)) {
      throw new InputError("A layer is a whole figure. Panels hold layers, and a slider goes around them.");
    }
  }
}

function checkGrid(options: Partial<Grid>, count: number): Grid {
  if (typeof options?.width === "string" || "font" in Object(options)) {
    throw new InputError('A font and a width in mm go to show: show(figure, { width: "85 mm", font }).');
  }
  checkNames("option", options, ["columns", "width", "height"]);
  const { columns = Math.min(2, count), width = columns > 1 ? 900 : 700, height = 270 } = options;
  const least = columns * (room.left + room.right + 10);
  return {
    columns: checkNumber("columns", columns, { min: 1, max: 50, integer: true }),
    width: checkNumber("width", width, { min: least, max: 20_000, unit: "pixels" }),
    height: checkNumber("height", height, { min: 10, max: 20_000, unit: "pixels" }),
  };
}

/**
 * A figure of panels in rows, with one legend below. `height` is that of one panel's data, in pixels.
 * @example plot.panels([{ x: "x (µm)", y: "p(x) (1/µm)", layers: plot.line(places, state.density) }])
 */
export function panels(
  list: readonly Panel[],
  options: { columns?: number; width?: number; height?: number } = {},
): Figure {
  checkPanels(list, ["title", "x", "y", "layers", "insets"]);
  if (list.length === 0) throw new InputError("panels takes a list of one or more { title, x, y, layers }.");
  const grid = checkGrid(options, list.length);
  const figure = layOut(list, grid);
  // `show` asks this for a journal's width. On the margins it outlives a copy of the layout, and is no data.
  Object.defineProperty(figure.layout.margin, Symbol.for("stathmin.layouts"), {
    value: (width: number) => [grid, narrowed(list, grid, width)].map((each) => layOut(list, each).layout),
  });
  return figure;
}
