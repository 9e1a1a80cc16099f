// What separates a saved table's cells, judged from its first lines.
import { parse, type Options } from "csv-parse/sync";
import { InputError } from "../../core/input/checks.js";
import { isComment, isNumber, isValue } from "./cells.js";
import { unitAlone } from "./unit-names.js";

export const firstLines = (text: string): string[] => text.slice(0, 4e6).split("\n", 400);

export const dialect = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: "\n",
  relax_column_count: true,
  relax_quotes: true,
  ltrim: delimiter !== "\t",
});

/** A line's cells, without the empty ones at its end. */
export function split(line: string, delimiter: string): string[] {
  let cells: string[];
  try {
    cells = (parse(line, dialect(delimiter))[0] ?? []).map((cell) => cell.trim());
  } catch {
    // A quotation that runs on into the next line.
    cells = line.split(delimiter);
  }
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/** Null if no comma, semicolon or tab separates the cells. */
export function findDelimiter(lines: string[]): string | null {
  const declared = /^"?sep=(.)/i.exec(lines[0]);
  if (declared) return declared[1];
  const content = lines.filter((line) => line.trim() && !isComment(line.trim()));
  const withDigits = content.filter((line) => /\d/.test(line));
  const found = ["\t", ";", ","].find((delimiter) => {
    const parted = withDigits.filter((line) => line.replace(/"[^"]*"/g, "").includes(delimiter));
    return (
      parted.length > 0 &&
      2 * parted.length >= withDigits.length &&
      parted.some((line) => split(line, delimiter).some(isValue))
    );
  });
  if (found !== ",") return found ?? null;

  // "1,5" is one number if the header has one name, or there is none and the 1 is no row number.
  const first = content.findIndex((line) => split(line, ",").every(isNumber));
  const pairs = content.slice(first).filter((line) => /^\s*[+-]?\d+,\d+(e[+-]?\d+)?\s*$/i.test(line));
  if (first < 0 || 2 * pairs.length <= content.slice(first).filter((line) => line.includes(",")).length)
    return ",";
  if (first > 0) {
    const names = split(content[first - 1], ",");
    return names.length === 1 ||
      (names.length === 2 && names[1].length < 5 && unitAlone(names[1]) && names[0])
      ? ";"
      : ",";
  }
  const counted = pairs.length > 2 && pairs.every((line, row) => parseInt(line) === parseInt(pairs[0]) + row);
  if (!counted) return ";";
  throw new InputError(`Lines such as "${pairs[0]}" may be one number or two. Add a header line.`);
}
