import { join, resolve } from "node:path";
import { inspect } from "node:util";
import { type Figure, plainFigure, plainJson } from "./figure/figure.js";
import { type Labels, plotlyType } from "./figure/output.js";
import { InputError } from "../numerics/checks.js";
import { saveNamed } from "./save.js";
import { claimsName, type Row, tableBundle, tableCsv } from "./table.js";
import { runningCell } from "./tslab.js";

let unnamedFigures = 0;

const isObject = (value: unknown): boolean =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function checkLabels(options: Labels): Labels {
  if (!isObject(options)) throw new InputError("The options of show are { name, caption }.");
  const { name, caption, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw new InputError(`show has no option "${unknown}"; it takes name and caption.`);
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
  return plainJson({ name, caption });
}

/**
 * Shows any Plotly figure, or an array of rows as a table.
 *
 * With a `name`, a figure is also written to out/figures as SVG, PNG and CSV, and a table as CSV.
 * Outside a notebook a table is printed, and a figure is written even without a name.
 *
 * @example await show({ data: [{ x: [1, 2, 3], y: [1, 4, 9] }] }, { name: "squares", caption: "y = x²" });
 */
export async function show(
  figureOrRows: Figure | readonly object[],
  options: { name?: string; caption?: string } = {},
): Promise<void> {
  const labels = checkLabels(options);
  const cell = runningCell();
  const out = resolve(process.env.STATHMIN_OUT || "out");

  if (Array.isArray(figureOrRows) && figureOrRows.every(isObject)) {
    const rows = plainJson<Row[]>(figureOrRows, { spellInfinity: true });
    const bundle = tableBundle(rows, labels);
    if (cell) cell.display(bundle);
    else console.log(bundle.data["text/plain"]);
    if (labels.name && labels.name !== claimsName) await saveNamed(out, labels.name, { csv: tableCsv(rows) });
    return;
  }

  const traces = (figureOrRows as Figure | undefined)?.data;
  if (!Array.isArray(traces) || !traces.every(isObject)) {
    const given = inspect(figureOrRows, {
      depth: 0,
      maxArrayLength: 3,
      maxStringLength: 40,
      breakLength: Infinity,
    });
    throw new InputError(
      `show takes a Plotly figure { data: [traces], layout } or an array of objects, not ${given}.`,
    );
  }
  const figure = plainFigure(figureOrRows as Figure);
  if (cell && process.env.STATHMIN_RUNNER) {
    // `stathmin run` draws it, loading Plotly once for all notebooks while the kernel computes on.
    return cell.display({ data: { [plotlyType]: figure }, metadata: { stathmin: { undrawn: labels } } });
  }
  if (!cell) labels.name ??= `figure-${++unnamedFigures}`;
  const { publishFigure } = await import("./figure/publish.js");
  const bundle = await publishFigure(figure, labels, out);
  if (cell) return cell.display(bundle);
  const { note } = bundle.metadata.stathmin as { note?: string };
  console.log(note ?? `Wrote ${join(out, "figures", labels.name!)}.svg and .png`);
}
