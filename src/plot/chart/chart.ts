import type { Fit } from "../../core/inference/fit.js";
import { checkNumber, InputError, quote, refuseValue } from "../../core/input/checks.js";
import { kindOf, originOf } from "../../core/model/origin.js";
import type { Axis } from "../axis.js";
import { fitFigure } from "../fit.js";
import { type Layer, mark, shade } from "../layers.js";
import { type Figure, type FigureSize, flatten, type Panel, panels } from "../panels.js";
import { asText, axisTitle } from "../quantities.js";
import { type Datum, groupedBy, hasColumn, labelOf, provenanceOf } from "./columns.js";
import { placesAlong } from "./curves.js";
import { checkTiles, isRandom, lineMarks, pointMarks, tileMarks } from "./marks.js";
import { axisOf, type ChartOptions, nameOf, type Note, type Series, seriesOf } from "./options.js";
import { paletteOf, Scales } from "./scales.js";

/** A panel before it is lettered and laid out, with the rows in it. */
export type ChartPanel = Panel & { title: string; data: Datum[]; options: ChartOptions };

const anywhere = { min: -Infinity, max: Infinity };

/** The layers of the rows of `whole` that are in one panel. `meta.keys` lists the legend entries that hide each. */
function layersOf(
  whole: Series,
  data: Datum[],
  options: ChartOptions,
  scales: Scales,
  palette: Map<string, string>,
): Layer[] {
  const series = { ...whole, data };
  const { kind } = series;
  const x = nameOf(options.x);
  const columns = scales.columns.get(whole)!;
  const places = kind === "lines" || kind === "guides" ? placesAlong(series, x) : new Map();
  if (kind === "tiles") checkTiles(series, x);
  return groupedBy(data, columns).flatMap((group) => {
    const [first] = group;
    const look = scales.lookOf(whole, group, palette);
    const draw = { tiles: tileMarks, points: pointMarks, lines: lineMarks, guides: lineMarks }[kind];
    const constant = [options.panel ?? [], columns, scales.color ?? []]
      .flat()
      .filter((column) => hasColumn(first, column) && groupedBy(group, [column]).length === 1);
    const labels = constant.map((column) => [
      column,
      column === "law" ? scales.label(first, column) : labelOf(first, column),
    ]);
    const shaded =
      look.scale && constant.includes(look.scale.column) ? [scales.label(first, scales.color)] : [];
    return draw(series, group, x, look, places).flatMap(({ layers, keys = [], columns: own }) => {
      const names = [...look.keys, ...keys].map(({ name }) => name);
      const meta = {
        keys: names,
        columns: { ...Object.fromEntries(labels), ...own },
        ...(isRandom(first, layers) && { random: true }),
      };
      const drawn = layers.map((layer) => ({
        ...layer,
        name:
          [...shaded, ...names].join(", ") || axisTitle(kind === "tiles" ? scales.color! : series.y, false),
        showlegend: false,
        legendgroup: names[0],
        meta: { ...(layer.meta as Layer), ...meta },
      }));
      return [...drawn, ...look.keys, ...keys];
    });
  });
}

function marksAndShades({ marks = {}, shade: ranges = {} }: ChartOptions): (Layer | null)[] {
  const label = (text: string): string => asText(text).replace(/^(\p{L})_(\S+)$/u, "$1<sub>$2</sub>");
  return [
    ...Object.entries(ranges).map(([name, range]) => shade(range, { name: asText(name) })),
    ...Object.entries(marks).map(([name, x]) =>
      mark(x == null ? x : checkNumber(`The mark ${name}`, x, anywhere), label(name)),
    ),
  ];
}

/** The panels of these charts. Those of one chart that show the same y have the same range of it. */
export function chartPanels(charts: readonly ChartOptions[]): ChartPanel[] {
  const series = charts.map(seriesOf);
  const scales = charts.map((options, index) => new Scales(series[index], options));
  const palette = paletteOf(scales);
  return charts.flatMap((options, index) => {
    const columns = [options.panel ?? []].flat();
    const main = series[index].filter(({ kind }) => kind !== "guides").flatMap(({ data }) => data);
    const placed = main.filter((datum) => columns.every((column) => hasColumn(datum, column)));
    const firsts = groupedBy(placed, columns).map(([first]) => first);
    const isOurs = series[index].some(({ data }) => data.some(({ fields }) => originOf(fields)));
    return (firsts.length > 0 ? firsts : [undefined]).flatMap((first) => {
      const belongs = (datum: Datum): boolean =>
        columns.every(
          (column) =>
            !first || !hasColumn(datum, column) || labelOf(datum, column) === labelOf(first, column),
        );
      const labels = first ? columns.map((column) => scales[index].label(first, column)) : [];
      return [options.y].flat().map((y, row) => {
        const own = series[index].filter((each) => each.y === nameOf(y));
        const rows = own.map(({ data }) => data.filter(belongs));
        const drawn = own.map((each, at) => layersOf(each, rows[at], options, scales[index], palette));
        const isMap = Boolean(options.tiles);
        // A user's layers go behind lines and points, but a map would hide them.
        const layers = isMap ? [drawn, options.layers] : [options.layers, drawn];
        const marks = marksAndShades(options).map((layer) =>
          layer && isMap ? { ...layer, shape: { ...(layer.shape as Layer), layer: "above" } } : layer,
        );
        return {
          title: [...(options.title ? [asText(options.title)] : []), ...labels].join(", "),
          x: axisOf(options.x, isOurs, isMap),
          y: { group: `${index} ${row}`, ...axisOf(y, isOurs, isMap) },
          layers: [marks, layers, scales[index].colorBar()],
          data: rows.flat(),
          options,
        };
      });
    });
  });
}

/** An arrow to a point, with its text on the side that has the more room. */
function noteLayer({ x, y, text, offset }: Note, panel: Panel): Layer {
  const inwards = (letter: "x" | "y", value: number | string): number => {
    const { range, log, rangemode } = panel[letter] as Exclude<Axis, string>;
    if (log && !(Number(value) > 0))
      throw new InputError(`A note is at ${letter} = ${value}, which a log axis lacks.`);
    const all = range ?? flatten(panel.layers).flatMap((layer) => (layer[letter] ?? []) as number[]);
    const places = [...all, ...(rangemode === "tozero" ? [0] : [])]
      .filter((each) => typeof each === "number")
      .map((each) => (log ? Math.log(each) : each))
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    return (log ? Math.log(Number(value)) : Number(value)) > (places[0] + places.at(-1)!) / 2 ? -1 : 1;
  };
  const sides = [inwards("x", x), inwards("y", y)];
  const [right, up] = offset ?? [24 * sides[0], 32 * sides[1]];
  const arrow = { ax: right, ay: -up, arrowhead: 2, arrowwidth: 1.2, standoff: 3 };
  const xanchor = right > 0 ? "left" : right < 0 ? "right" : "center";
  const words = {
    text: asText(text).replaceAll("\n", "<br>"),
    font: { size: 12 },
    bgcolor: "rgba(255,255,255,0.8)",
  };
  return { note: { x, y, xanchor, ...arrow, ...words } };
}

const letterOf = (index: number): string => String.fromCharCode(65 + index);

/** The panel that a chart's note names by its letter or its title. */
function panelOf({ panel, text }: Note, options: ChartOptions, list: ChartPanel[]): ChartPanel {
  const own = list.filter((each) => each.options === options);
  const plain = (words: string): string => words.replace(/\s/g, " ").toLowerCase();
  const found =
    panel === undefined
      ? own
      : list.filter(({ title }, index) => [letterOf(index), title].map(plain).includes(plain(asText(panel))));
  if (found.length === 1) return found[0];
  const letters = own.map((each) => quote(letterOf(list.indexOf(each))));
  return refuseValue(`The panel of the note ${quote(text)}`, panel, letters.join(" or "));
}

/** Letters the panels, adds the notes, lays them out, and records what made them. */
export function figureOf(list: ChartPanel[], size: FigureSize = {}): Figure {
  const notes = [...new Set(list.map(({ options }) => options))].flatMap((options) =>
    (options.notes ?? []).map((note) => ({ note, panel: panelOf(note, options, list) })),
  );
  const lettered = list.map((panel, index) => {
    const { title, x, y, layers, insets } = panel;
    const letter = list.length > 1 && list.length <= 26 ? `${letterOf(index)}  ` : "";
    const words = title.replace(/^[a-z](?=[a-z]{2})/, (first) => first.toUpperCase());
    const own = notes.filter((each) => each.panel === panel).map(({ note }) => noteLayer(note, panel));
    const isEmpty = !flatten(layers).some((layer) =>
      Array.from((layer.y ?? []) as []).some((value) => value !== null),
    );
    const heading = (letter + words).trim() + (isEmpty ? " (no values to draw)" : "");
    return { x, y, layers: [layers, own], insets, title: heading.trim() };
  });
  const figure = panels(lettered, { height: list.length > 2 ? 200 : 250, ...size });
  figure.layout.meta = {
    provenance: provenanceOf(list.flatMap(({ data }) => data.map(({ fields }) => fields))),
  };
  // Plotly gives a trace one entry. A viewer without our script would grey a second one, and hide nothing.
  if (figure.data.some(({ meta }) => Object(meta).keys?.length > 1)) {
    Object.assign(figure.layout.legend, { itemclick: false, itemdoubleclick: false });
  }
  return figure;
}

/** A fit or a list of them as a list, and otherwise null. */
export function fitsIn(value: unknown): Fit[] | null {
  const list = [value].flat();
  return list.length > 0 && list.every((each) => kindOf(each) === "fit") ? (list as Fit[]) : null;
}

/**
 * Draws rows by the names of their columns. Several charts in a list become the panels of one figure.
 * A fit, or a list of them, gives its own figure.
 * @example plot.chart({ x: "stathminRatio", y: "meanLength", color: "rac", lines: theory, points: runs })
 */
export function chart(
  options: ChartOptions | readonly ChartOptions[] | Fit | readonly Fit[],
  size: FigureSize = {},
): Figure {
  const fits = fitsIn(options);
  return fits ? fitFigure(fits, size) : figureOf(chartPanels([options as ChartOptions].flat()), size);
}
