import { join, resolve } from "node:path";
import { inspect } from "node:util";
import { InputError, isRecord } from "../core/input/checks.js";
import { type PlotlyFigure, plainFigure, plainJson } from "./figure/figure.js";
import { forJournal, type JournalOptions } from "./figure/journal.js";
import type { Labels, Widget } from "./shown.js";
import { warmUp } from "./figure/thread.js";
import { saveNamed } from "./save.js";
import { claimsName, type Row, tableBundle, tableCsv, type TableStyle } from "./table.js";
import { runningCell } from "./tslab.js";
import { holdCell } from "./unfinished.js";

export interface ShowOptions extends Labels, JournalOptions {}

// Plotly loads while the reader of a notebook reads. Under `stathmin run` nobody does.
if ("__tslab__" in globalThis && !process.env.STATHMIN_RUNNER) warmUp();

let unnamedFigures = 0;

const outFolder = (): string => resolve(process.env.STATHMIN_OUT || "out");

function checkOptions(options: ShowOptions): { labels: Labels; journal: JournalOptions } {
  if (!isRecord(options)) throw new InputError("The options of show are { name, caption, width, font }.");
  const { name, caption, width, font, ...others }: ShowOptions = options;
  const [unknown] = Object.keys(others);
  if (unknown) {
    throw new InputError(`show has no option "${unknown}"; it takes name, caption, width and font.`);
  }
  if (
    name !== undefined &&
    !(typeof name === "string" && /^[\p{L}\p{N}][\p{L}\p{N}_. =+-]{0,99}$/u.test(name))
  ) {
    throw new InputError(
      `The name ${inspect(name)} cannot name a file: use up to 100 letters, digits, spaces and . _ - + =, starting with a letter or digit.`,
    );
  }
  if (caption !== undefined && typeof caption !== "string") {
    throw new InputError(`A caption is text, not ${inspect(caption)}.`);
  }
  return { labels: plainJson({ name, caption }), journal: { width, font } };
}

function refuseJournal({ width, font }: JournalOptions, what: string): void {
  if (width === undefined && font === undefined) return;
  throw new InputError(`width and font are for a figure, and this is ${what}.`);
}

async function showTable(given: readonly object[], labels: Labels, style: TableStyle): Promise<void> {
  const cell = runningCell();
  const rows = plainJson<Row[]>(given, { spellInfinity: true });
  const bundle = tableBundle(rows, labels, style);
  if (cell) cell.display(bundle);
  else console.log(bundle.data["text/plain"]);
  if (labels.name && labels.name !== claimsName) {
    await saveNamed(outFolder(), labels.name, { csv: tableCsv(rows) });
  }
}

function checkFigure(given: unknown): PlotlyFigure {
  const traces = (given as PlotlyFigure | undefined)?.data;
  if (Array.isArray(traces) && traces.every(isRecord)) return given as PlotlyFigure;
  const found = inspect(given, { depth: 0, maxArrayLength: 3, maxStringLength: 40, breakLength: Infinity });
  throw new InputError(
    `show takes a result, a Plotly figure { data: [traces], layout } or an array of objects, not ${found}.`,
  );
}

async function showFigure(given: PlotlyFigure, labels: Labels, journal: JournalOptions): Promise<void> {
  const order = forJournal(given, plainFigure(given), journal);
  const cell = runningCell();
  const out = outFolder();
  if (!cell) labels.name ??= `figure-${++unnamedFigures}`;
  const { drawFigure, publishFigure } = await import("./figure/publish.js");
  if (cell) {
    const bundles = await publishFigure(order, labels, { out, signal: cell.interrupted });
    return bundles.forEach((bundle) => cell.display(bundle));
  }
  const { png, note } = await drawFigure(order, labels.name, { out });
  if (png)
    console.log(`Wrote ${join(out, "figures", labels.name!)}.svg${order.print ? ", .pdf" : ""} and .png`);
  if (note) console.log(note);
}

function isWidget(value: unknown): value is Widget {
  const { widget, picture } = Object(value);
  return typeof widget === "string" && typeof picture === "string";
}

async function showWidget(widget: Widget, labels: Labels): Promise<void> {
  const cell = runningCell();
  const out = outFolder();
  if (!cell) labels.name ??= `figure-${++unnamedFigures}`;
  const { publishWidget } = await import("./figure/widget.js");
  const bundles = await publishWidget(widget, labels, { out, signal: cell?.interrupted });
  if (cell) return bundles.forEach((bundle) => cell.display(bundle));
  console.log(`Wrote ${join(out, "figures", labels.name!)}.svg and .png. It is live only in a notebook.`);
}

/** Shows a Plotly figure, a widget, or an array of rows as a table in that style. */
export async function show(
  figureOrRows: PlotlyFigure | Widget | readonly object[],
  options: ShowOptions = {},
  style: TableStyle = {},
): Promise<void> {
  const { labels, journal } = checkOptions(options);
  if (Array.isArray(figureOrRows) && figureOrRows.every(isRecord)) {
    refuseJournal(journal, "a table");
    return holdCell(showTable(figureOrRows, labels, style));
  }
  if (isWidget(figureOrRows)) {
    refuseJournal(journal, "live");
    return holdCell(showWidget(figureOrRows, labels));
  }
  return holdCell(showFigure(checkFigure(figureOrRows), labels, journal));
}
