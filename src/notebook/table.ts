// Rows of results as a table.
import { isRecord } from "../core/input/checks.js";
import { significant } from "../core/input/digits.js";
import { toCsv } from "./csv.js";
import { escapeHtml } from "./escape.js";
import type { Labels } from "./shown.js";
import type { Bundle } from "./tslab.js";

export type Row = Record<string, unknown>;

/** The name of the tables that `stathmin run` gathers in claims.json. */
export const claimsName = "claims";

export interface TableStyle {
  mostRows?: number;
  /** For the headings. */
  unitOf?: (column: string) => string;
  /** The part of a row that a reader sees. Files and metadata keep all of it. */
  visible?: (row: Row) => Row;
  /** Whether a row should catch the eye. */
  stressed?: (row: Row) => boolean;
}

const isEstimate = (value: unknown): value is { mean: number; standardError: number | null } =>
  isRecord(value) &&
  typeof value.mean === "number" &&
  "standardError" in value &&
  Object.keys(value).length === 2;
const isNote = (value: unknown): value is { message: string } =>
  isRecord(value) && typeof value.message === "string";
const isBulky = (value: unknown): boolean =>
  Array.isArray(value) &&
  !value.every(isNote) &&
  (value.length > 6 || value.some((item) => item instanceof Object));

function flatten(row: Row, prefix = ""): [string, unknown][] {
  return Object.entries(row).flatMap(([key, value]): [string, unknown][] =>
    isRecord(value) && !isEstimate(value) && Object.keys(value).length > 0
      ? flatten(value, `${prefix}${key}.`)
      : [[prefix + key, value]],
  );
}

/** Columns worth reading: not curves, and not empty ones. */
function tabulate(rows: Row[]): { columns: string[]; cells: unknown[][] } {
  const flat = rows.map((row) => new Map(flatten(row)));
  const all = [...new Set(flat.flatMap((row) => [...row.keys()]))];
  const holdsCurves = (key: string): boolean => flat.some((row) => isBulky(row.get(key)));
  const worthReading = all.filter((key) => {
    const values = flat.map((row) => row.get(key));
    if (holdsCurves(key)) return false;
    if (values.every((value) => Array.isArray(value) && value.length === 0)) return false;
    // A null stands where another row has an object, whose fields have their own columns.
    return values.some((value) => value != null) || !all.some((other) => other.startsWith(`${key}.`));
  });
  const columns = worthReading.length > 0 ? worthReading : all;
  return { columns, cells: flat.map((row) => columns.map((key) => row.get(key))) };
}

function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size >= 1e7 || (size < 1e-4 && size > 0)) return significant(value, digits).toExponential();
  return String(size >= 1000 ? Math.round(value) : significant(value, digits));
}

function format(value: unknown): string {
  if (value === null || value === undefined) return "–";
  if (typeof value === "number") return formatNumber(value);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (isEstimate(value)) {
    const { mean, standardError } = value;
    return format(mean) + (typeof standardError === "number" ? ` ± ${formatNumber(standardError, 2)}` : "");
  }
  if (isNote(value)) return value.message;
  if (Array.isArray(value)) return isBulky(value) ? `${value.length} values` : value.map(format).join(", ");
  return isRecord(value) ? "" : String(value);
}

export function tableCsv(rows: Row[]): string {
  const { columns, cells } = tabulate(rows);
  const estimated = columns.map((_, index) => cells.some((row) => isEstimate(row[index])));
  const split = (value: unknown, index: number): unknown[] => {
    if (isEstimate(value)) return [value.mean, value.standardError];
    const plain = value instanceof Object ? format(value) : value;
    return estimated[index] ? [plain, null] : [plain];
  };
  return toCsv(
    columns.flatMap((column, index) => (estimated[index] ? [column, `${column} error`] : [column])),
    cells.map((row) => row.flatMap(split)),
  );
}

export function tableBundle(rows: Row[], labels: Labels, style: TableStyle = {}): Bundle {
  const { mostRows = 500, unitOf, visible, stressed } = style;
  const { columns: names, cells } = tabulate(visible ? rows.map(visible) : rows);
  const columns = names.map((name) => (unitOf?.(name) ? `${name} (${unitOf(name)})` : name));
  const shown = cells.slice(0, mostRows);
  const texts = shown.map((row) => row.map(format));
  const remarks = [
    labels.caption,
    rows.length === 0 && "No rows.",
    rows.length > mostRows && `The first ${mostRows} of ${rows.length} rows.`,
  ].filter((remark) => typeof remark === "string");

  // Styles are inline because Jupyter drops style sheets from an untrusted notebook.
  const sides = columns.map((_, index) =>
    shown.some((row) => typeof row[index] === "string" || Array.isArray(row[index])) ? "left" : "right",
  );
  const line = (tag: string, row: string[], more = ""): string => {
    const cell = (text: string, index: number): string =>
      `<${tag} style="text-align:${sides[index]}${more}">${escapeHtml(text)}</${tag}>`;
    return `<tr>${row.map(cell).join("")}</tr>\n`;
  };
  const stress = ";background-color:#fde4dc;color:#8a1c00;font-weight:bold";
  const body = texts.map((row, index) => line("td", row, stressed?.(rows[index]) ? stress : ""));
  const heading = remarks.length > 0 ? `<p>${escapeHtml(remarks.join(" "))}</p>\n` : "";

  const widths = columns.map((column, index) =>
    Math.max(column.length, ...texts.map((row) => row[index].length)),
  );
  const lines = [columns, ...texts].map((row) =>
    row.map((text, index) => text.padEnd(widths[index])).join("  "),
  );
  return {
    data: {
      "text/html": `${heading}<table>\n<thead>${line("th", columns)}</thead>\n<tbody>\n${body.join("")}</tbody></table>`,
      "text/plain": [...remarks, ...lines]
        .map((text) => text.trimEnd())
        .join("\n")
        .trimEnd(),
    },
    metadata: { stathmin: { ...labels, ...(labels.name === claimsName && { rows }) } },
  };
}
