// From the values of a column to colours and dashes, with a key for the legend.
import { line, points, type Layer, type Style } from "../layers.js";
import { asText, valueLabel } from "../quantities.js";
import { hasColumn, labelOf, type Datum } from "./columns.js";
import type { Series } from "./options.js";

const palette = ["green", "purple", "orange", "sky", "blue", "red", "grey", "black"];
const dashes = ["solid", "dot", "dashdot", "longdash", "longdashdot"];
const symbols = ["circle-open", "diamond", "square-open", "triangle-up", "x-thin"];
/** Colours that mean the same in every figure. */
const reserved: Record<string, string> = {
  "no Rac": "blue",
  "Rac active": "red",
  "low state": "blue",
  "high state": "red",
  "short start": "green",
  "long start": "purple",
};
const startSymbols: Record<string, string> = { short: "triangle-up-open", long: "triangle-down-open" };

const cycle = (list: string[], index: number): string => list[index % list.length];

/** From blue to orange, for more values than the palette has. */
function shadeOf(share: number): string {
  const channels = [0, 114, 178].map((from, channel) =>
    Math.round(from + share * ([230, 159, 0][channel] - from)),
  );
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** An entry of the legend that has no data. Entries of a lower rank come first. */
export function legendKey(kind: Series["kind"], style: Style, legendrank = 2): Layer {
  return { ...(kind === "points" ? points : line)([null] as never, [null], style), legendrank };
}

export interface Look extends Style {
  /** The legend entries that explain it, the first of which hides it when clicked. */
  keys: Layer[];
}

/** Decides how each part of each series looks. A column that is not named is stood in for by the sets' names. */
export class Scales {
  private readonly colorLabels: string[];
  private readonly dashLabels: string[];

  constructor(
    private readonly all: Series[],
    private readonly color?: string,
    private readonly dash?: string,
  ) {
    const labels = (column: string | undefined, kinds: string[]): string[] => {
      const data = all.filter(({ kind }) => kinds.includes(kind)).flatMap((each) => each.data);
      return [...new Set(data.flatMap((datum) => this.label(datum, column) ?? []))];
    };
    this.colorLabels = labels(color, ["lines", "points"]);
    this.dashLabels = labels(dash, ["lines"]);
  }

  lookOf(series: Series, datum: Datum, guideColumn?: string): Look {
    const { kind } = series;
    if (kind === "guides") {
      const name = this.label(datum, guideColumn) ?? (series.name && asText(series.name));
      const style = { color: reserved[name ?? ""] ?? "grey", size: 5, opacity: 0.3 };
      return { ...style, keys: name ? [legendKey(kind, { ...style, name }, 3)] : [] };
    }
    const colorLabel = this.label(datum, this.color);
    const dashLabel = kind === "lines" ? this.label(datum, this.dash) : undefined;
    const place = this.names(kind).indexOf(series.name);
    const name =
      series.name === undefined
        ? dashLabel
          ? undefined
          : this.usualName(series, datum)
        : asText(series.name);
    const byStart = this.color === "start" && place === 0 && startSymbols[String(labelOf(datum, "start"))];
    const shape: Style =
      kind === "points"
        ? { symbol: byStart || cycle(symbols, place), size: byStart ? 9 : 7 }
        : { dash: cycle(dashes, dashLabel ? this.dashLabels.indexOf(dashLabel) : this.color ? place : 0) };
    const bySet = this.color
      ? "black"
      : kind === "lines"
        ? cycle(["blue", "orange", ...palette], place)
        : "black";
    const color = colorLabel ? this.colorOf(colorLabel) : bySet;
    const colorKind = this.all.some((each) => each.kind === "lines" && this.label(each.data[0], this.color))
      ? "lines"
      : kind;
    const keys = [
      colorLabel &&
        legendKey(colorKind, { ...(colorKind === "points" && shape), color, name: colorLabel }, 1),
      dashLabel && legendKey(kind, { ...shape, color: bySet, name: dashLabel }),
      name && !byStart && legendKey(kind, { ...shape, color: bySet, name }),
    ];
    return { ...shape, color, keys: keys.filter((key): key is Layer => Boolean(key)) };
  }

  private label(datum: Datum | undefined, column?: string): string | undefined {
    const has = column && datum && (column === "law" || hasColumn(datum, column));
    return has ? valueLabel(column, labelOf(datum, column)) : undefined;
  }

  private names(kind: Series["kind"]): (string | undefined)[] {
    return [...new Set(this.all.filter((series) => series.kind === kind).map(({ name }) => name))];
  }

  /** Where lines and points are both drawn, the legend says what each is. */
  private usualName({ kind }: Series, { settings, fields }: Datum): string | undefined {
    if (this.names(kind === "lines" ? "points" : "lines").length === 0 || "stable" in fields)
      return undefined;
    if (settings.engine) return settings.engine === "particle" ? "particles" : "simulation";
    if ("racDistribution" in fields) return "theory of rare contacts";
    if (settings.theory) return valueLabel("theory", settings.theory);
  }

  private colorOf(label: string): string {
    const [index, count] = [this.colorLabels.indexOf(label), this.colorLabels.length];
    return reserved[label] ?? (count > palette.length ? shadeOf(index / (count - 1)) : palette[index]);
  }
}
