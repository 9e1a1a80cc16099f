// The rows below a table's header, each with its line.
import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../../core/input/checks.js";
import { isNumber } from "./cells.js";
import { dialect } from "./delimiter.js";
import type { Layout } from "./table-layout.js";

export interface Row {
  /** From 1, as an editor counts. */
  line: number;
  cells: string[];
  /** Whether an empty line, a comment or another header lies between this row and the one before. */
  apart: boolean;
}

/** A note may run over several lines, but then only one of them has a length. */
function checkQuotes({ line, cells }: Row, { delimiter, columns }: Layout, place: number): void {
  const lines = cells.join(delimiter).split("\n");
  const withLengths = lines.filter((each) => isNumber(each.split(delimiter)[place]?.trim() ?? ""));
  const swallowsCells = cells.length < columns.length && lines[0].split(delimiter).length === columns.length;
  if (withLengths.length > 1 || swallowsCells) {
    throw new InputError(
      `A quotation mark on line ${line} joins cells that look like data, up to line ${line + lines.length - 1}. ` +
        "Remove it, or close it where its cell ends.",
    );
  }
}

/** Hands `take` each row. `place` is the column of the lengths. */
export function eachRow(text: string, layout: Layout, place: number, take: (row: Row) => void): void {
  // The lines above the data are cut off, since a title need not be valid CSV.
  const above = text.slice(0, 4e6).split("\n", layout.skipped);
  const start = above.reduce((sum, line) => sum + line.length + 1, 0);
  let lastLine = layout.skipped;
  let apart = false;
  // In a single column, an empty line between two lengths is an empty cell. Excel's errors arrive as such.
  const isSingle = layout.columns.filter(Boolean).length === 1 && place === layout.columns.length - 1;
  let lastTaken = Infinity;

  function onRecord(record: string[], end: number): void {
    const row = { line: lastLine + 1, cells: record.map((cell) => cell.trim()), apart };
    lastLine = layout.skipped + end;
    apart = !row.cells.some(Boolean);
    if (apart) return;
    if (lastLine > row.line || record.length < layout.columns.length) checkQuotes(row, layout, place);
    for (let line = lastTaken + 1; isSingle && line < row.line; line++)
      take({ line, cells: [""], apart: true });
    take(row);
    lastTaken = lastLine;
  }

  try {
    parse(text.slice(start), {
      ...dialect(layout.delimiter),
      on_record: (record, { lines }) => void onRecord(record, lines),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(
      `A quotation mark after line ${lastLine}, probably on line ${lastLine + 1}, is never closed.`,
    );
  }
}
