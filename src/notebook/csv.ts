import { stringify } from "csv-stringify/sync";

/** CSV in which no text runs as a spreadsheet formula. The byte order mark lets Excel read µ. */
export function toCsv(columns: string[], rows: unknown[][]): string {
  const defused = (value: unknown): unknown =>
    typeof value === "string" && /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(value) ? `'${value}` : value;
  return stringify(
    [columns, ...rows].map((row) => row.map(defused)),
    // Quoting semicolons and tabs keeps a label in one cell where they are the separator.
    { bom: true, cast: { boolean: String }, quoted_match: /[;\t]/ },
  );
}
