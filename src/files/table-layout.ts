// Where a saved table's header is and what separates its cells, judged from its first lines.
import { parse, type Options } from "csv-parse/sync";
import { mode } from "simple-statistics";
import { InputError } from "../numerics/checks.js";
import { namesLength, unitIn } from "./column-names.js";

export interface Layout {
  delimiter: string;
  /** Empty where a column has no name. */
  columns: string[];
  /** The number of lines before the data. */
  skipped: number;
}

interface Row {
  /** Its line, from 0. */
  index: number;
  cells: string[];
}

const sampledLines = 400;

export const isNumber = (cell: string): boolean => /^[+\-−]?[.,]?\d[\d.,]*(e[+-]?\d+)?$/i.test(cell);
export const isMissing = (cell: string): boolean =>
  /^(|n\.?\/?a\.?|nan|null|none|<na>|#n\/a|#nv|-|–|—)$/i.test(cell);
/** Excel's errors, such as #DIV/0!, are no comments. */
export const isComment = (cell: string): boolean =>
  /^(#|%|\/\/)/.test(cell) && !isMissing(cell) && !/^#[A-Z/0]+[!?]$/.test(cell);

export const dialect = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: "\n",
  relax_column_count: true,
  relax_quotes: true,
  ltrim: delimiter !== "\t",
});

/** A line's cells, without the empty ones at its end. */
function split(line: string, delimiter: string): string[] {
  let cells: string[];
  try {
    cells = (parse(line, dialect(delimiter))[0] ?? []).map((cell) => cell.trim());
  } catch {
    // A quotation that runs on into the next line.
    cells = line.split(delimiter);
  }
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

function findDelimiter(lines: string[]): string {
  const declared = /^"?sep=(.)/i.exec(lines[0]);
  if (declared) return declared[1];
  const content = lines.filter((line) => line.trim() && !isComment(line.trim()));
  const withDigits = content.filter((line) => /\d/.test(line));
  const found = ["\t", ";", ","].find((delimiter) => {
    const parted = withDigits.filter((line) => line.replace(/"[^"]*"/g, "").includes(delimiter));
    return (
      parted.length > 0 &&
      2 * parted.length >= withDigits.length &&
      parted.some((line) => split(line, delimiter).some(isNumber))
    );
  });
  if (found !== ",") return found ?? ";";

  // "1,5" is one number if the header has one name, or there is none and the 1 is no row number.
  const first = content.findIndex((line) => split(line, ",").every(isNumber));
  const pairs = content.slice(first).filter((line) => /^\s*[+-]?\d+,\d+(e[+-]?\d+)?\s*$/i.test(line));
  if (first < 0 || 2 * pairs.length <= content.slice(first).filter((line) => line.includes(",")).length)
    return ",";
  if (first > 0) {
    const names = split(content[first - 1], ",");
    return names.length === 1 || (names.length === 2 && names[1].length < 5 && unitIn(names[1]) && names[0])
      ? ";"
      : ",";
  }
  const counted = pairs.length > 2 && pairs.every((line, row) => parseInt(line) === parseInt(pairs[0]) + row);
  if (!counted) return ";";
  throw new InputError(`Lines such as "${pairs[0]}" may be one number or two. Add a header line.`);
}

/** `wanted` is the column that the user named, if any. */
export function findLayout(text: string, wanted?: string): Layout {
  const lines = text.slice(0, 4e6).split("\n", sampledLines);
  const delimiter = findDelimiter(lines);
  const all = lines.map((line, index) => ({ index, cells: split(line, delimiter) }));
  const rows = all.filter(({ cells }) => cells.length > 0);
  const numeric = rows.filter(({ cells }) => !isComment(cells[0]) && cells.some(isNumber));
  if (numeric.length === 0) {
    if (rows.length === 0) throw new InputError("The file is empty.");
    throw new InputError("It holds no numbers in cells that are separated by commas, semicolons or tabs.");
  }
  const late = numeric.slice(numeric.length >> 1);
  const width = mode(late.map(({ cells }) => cells.length));
  const numberColumns = [...Array(width).keys()].filter(
    (column) => 2 * late.filter(({ cells }) => isNumber(cells[column] ?? "")).length >= late.length,
  );
  const namesOf = ({ index, cells }: Row): string[] => {
    const names = cells.map((cell, column) => (column ? cell : cell.replace(/^#\s*/, "")));
    if (names.length !== width - 1) return names;
    if (lines[index].replace(/ +$/, "").endsWith(delimiter)) return [...names, ""];
    // R has no heading for its quoted row names. Any other short header may lack any of its names.
    return lines[late[0].index].startsWith('"') ? ["", ...names] : names;
  };
  const isData = (cells: string[]): boolean =>
    !isComment(cells[0]) &&
    numberColumns.some((column) => isNumber(cells[column] ?? "")) &&
    numberColumns.every((column) => isNumber(cells[column] ?? "") || isMissing(cells[column] ?? ""));
  const isWanted = (name: string): boolean =>
    namesLength(name) || name.toLowerCase() === wanted?.toLowerCase();

  // A title or a note may look like a header, so prefer a row that names a length and lies closest to the data.
  const headers = rows.filter((row) => {
    const names = namesOf(row);
    return (
      !isData(row.cells) &&
      !names.every(isMissing) &&
      names.length >= width - 1 &&
      names.filter(Boolean).length >= Math.min(2, width - 1)
    );
  });
  const firstData = (after: number): number =>
    rows.find(({ index, cells }) => index > after && isData(cells))?.index ?? Infinity;
  const plain = headers.filter(({ cells }) => !isComment(cells[0]));
  const named = plain.filter(({ cells }) => cells.some(isWanted));
  const above = (candidates: Row[], after: number): Row | undefined =>
    candidates.findLast(({ index }) => index < firstData(after));
  const header =
    (width > 1 ? above(named, named[0]?.index ?? -1) : above(named, -1)) ??
    above(plain, -1) ??
    // NumPy writes its header as a comment.
    above(
      headers.filter((row) => namesOf(row).length === width && row.cells.some(isWanted)),
      -1,
    );
  if (header) return { delimiter, columns: namesOf(header), skipped: header.index + 1 };
  // pandas heads an unnamed series with ",0".
  if (rows[0].cells.join() === ",0") return { delimiter, columns: rows[0].cells, skipped: rows[0].index + 1 };
  return { delimiter, columns: new Array(width).fill(""), skipped: 0 };
}
