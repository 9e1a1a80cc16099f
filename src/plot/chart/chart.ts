import { checkNames, checkNumber } from "../../core/input/checks.js";
import { parameters } from "../../core/model/parameters.js";
import { mark, shade, type Layer } from "../layers.js";
import { panels, type Figure, type Panel } from "../panels.js";
import { asText, valueLabel } from "../quantities.js";
import { groupBy, hasColumn, labelOf, type Datum } from "./columns.js";
import { marksOf } from "./marks.js";
import { axisOf, chartKeys, nameOf, seriesOf, type ChartOptions, type Series } from "./options.js";
import { Scales } from "./scales.js";

export interface ChartSize {
  /** Panels in a row. */
  columns?: number;
  /** In pixels: of the figure, and of one panel's data. */
  width?: number;
  height?: number;
}

/** The names that the rows' grids varied among several values, other than `used`. */
function leftOver(data: Datum[], used: unknown[]): string[] {
  const varied = [...new Set(data.flatMap((datum) => datum.varied))].filter((name) => !used.includes(name));
  return varied.filter((name) => data.some((datum) => labelOf(datum, name) !== labelOf(data[0], name)));
}

function layersOf(series: Series, x: string, by: string[], scales: Scales): Layer[] {
  const { data } = series;
  const others = leftOver(data, [x, series.y, ...by]);
  const columns = [...by, ...others].filter((column) => data.some((datum) => hasColumn(datum, column)));
  const groups = groupBy(data, (datum) => [
    datum.fields.track,
    ...columns.map((column) => labelOf(datum, column)),
  ]);
  return groups.flatMap((group) => {
    const guideColumn = leftOver(data, [x])[0];
    const { keys, ...style } = scales.lookOf(
      series,
      group[0],
      series.kind === "guides" ? guideColumn : undefined,
    );
    const thin = group[0].fields.track !== undefined && series.kind === "lines" && { size: 1.2 };
    const marks = marksOf(series, group, x, { ...style, ...thin });
    const labels = Object.fromEntries(
      columns.map((column) => [
        column,
        column === "law" ? valueLabel(column, labelOf(group[0], column)) : labelOf(group[0], column),
      ]),
    );
    const drawn = marks.drawn.map((layer) => ({
      ...layer,
      name: [...keys.map(({ name }) => name), ...(layer.name ? [layer.name] : [])].join(", "),
      showlegend: false,
      legendgroup: keys[0]?.name,
      meta: { columns: { ...labels, ...(layer.meta as { columns?: object })?.columns } },
    }));
    return [...drawn, ...keys, ...marks.keys];
  });
}

function annotations({ marks = {}, shade: ranges = {} }: ChartOptions): (Layer | null)[] {
  const anywhere = { min: -Infinity, max: Infinity };
  const label = (text: string): string => asText(text).replace(/^(\p{L})_(\S+)$/u, "$1<sub>$2</sub>");
  return [
    ...Object.entries(ranges).map(([name, range]) => shade(range, { name: asText(name) })),
    ...Object.entries(marks).map(([name, x]) =>
      mark(x == null ? x : checkNumber(`The mark ${name}`, x, anywhere), label(name)),
    ),
  ];
}

/** A chart's panels, with the rows in each, before they are lettered and laid out. */
export function chartPanels(options: ChartOptions): (Panel & { title: string; data?: Datum[] })[] {
  const all = seriesOf(options);
  const x = nameOf(options.x);
  const panelColumns = [options.panel ?? []].flat();
  const main = all.filter(({ kind }) => kind !== "guides").flatMap(({ data }) => data);
  // Whatever else was varied must not share a line in silence, so it takes the colour and then the dash.
  const spare = leftOver(main, [
    x,
    ...[options.y].flat().map(nameOf),
    options.color,
    options.dash,
    ...panelColumns,
  ]);
  const { color = spare.shift(), dash = spare.shift() } = options;
  const scales = new Scales(all, color, dash);
  const by = [...panelColumns, color, dash].filter((column) => column !== undefined);

  const placed = main.filter((datum) =>
    panelColumns.every((column) => column === "law" || hasColumn(datum, column)),
  );
  const firsts = groupBy(placed, (datum) => panelColumns.map((column) => labelOf(datum, column))).map(
    ([first]) => first,
  );
  return (panelColumns.length > 0 ? firsts : [undefined]).flatMap((first) => {
    const belongs = (datum: Datum): boolean =>
      panelColumns.every(
        (column) =>
          (column !== "law" && !hasColumn(datum, column)) ||
          labelOf(datum, column) === labelOf(first!, column),
      );
    const labels = panelColumns.map((column) => valueLabel(column, labelOf(first!, column)));
    return [options.y].flat().map((y) => {
      const own = all
        .filter((series) => series.y === nameOf(y))
        .map((series) => ({ ...series, data: series.data.filter(belongs) }));
      const drawn = own.map((series) => layersOf(series, x, by, scales));
      return {
        title: [...(options.title ? [asText(options.title)] : []), ...labels].join(", "),
        x: axisOf(options.x),
        y: axisOf(y, Boolean(options.guides)),
        layers: [annotations(options), options.layers, drawn],
        data: own.flatMap(({ data }) => data),
      };
    });
  });
}

/** The parameters that are not the paper's, with each value that was used, and the seeds. */
function provenanceOf(data: Datum[]): object {
  const used = new Map<string, Set<unknown>>();
  const note = (name: string, value: unknown): unknown =>
    used.set(name, (used.get(name) ?? new Set()).add(value));
  const usual: Record<string, unknown> = { ...parameters() };
  for (const settings of new Set(data.map((datum) => datum.settings))) {
    for (const [name, value] of Object.entries(settings)) {
      if (name in usual || name === "seed") note(name, value);
      else if (name === "law" && value) note(name, String(value));
    }
  }
  for (const [name, values] of used) if (values.size === 1 && values.has(usual[name])) used.delete(name);
  const brief = (values: unknown[]): unknown =>
    values.length > 8 ? "varied" : values.length > 1 ? values : values[0];
  const { seed, ...changed } = Object.fromEntries(
    [...used].map(([name, values]) => [name, brief([...values])]),
  );
  return { changedParameters: changed, seed };
}

/** Letters the panels, lays them out, and notes what made them. */
export function figureOf(list: ReturnType<typeof chartPanels>, size: ChartSize = {}): Figure {
  const lettered = list.map(({ title, x, y, layers, insets }, index) => {
    const letter = list.length > 1 && list.length <= 26 ? `${String.fromCharCode(65 + index)}  ` : "";
    const words = title.replace(/^[a-z](?=[a-z]{2})/, (first) => first.toUpperCase());
    return { x, y, layers, insets, title: (letter + words).trim() };
  });
  const figure = panels(lettered, { height: list.length > 2 ? 200 : 250, ...size });
  figure.layout.meta = { provenance: provenanceOf(list.flatMap(({ data }) => data ?? [])) };
  return figure;
}

/**
 * Draws rows by the names of their columns. Several charts in a list become the panels of one figure.
 * @example plot.chart({ x: "stathminRatio", y: "meanLength", color: "rac", lines: theory, points: runs })
 */
export function chart(options: ChartOptions | readonly ChartOptions[], size: ChartSize = {}): Figure {
  const charts = [options].flat();
  for (const each of charts) checkNames("chart option", each, chartKeys);
  return figureOf(charts.flatMap(chartPanels), size);
}
