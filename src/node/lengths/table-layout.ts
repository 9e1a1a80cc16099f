// Where a saved table's header is, judged from its first lines.
import { mode } from "simple-statistics";
import { InputError } from "../../core/input/checks.js";
import { isComment, isMissing, isNumber, isText, isValue } from "./cells.js";
import { namesCellLength, namesLength } from "./column-names.js";
import { firstLines, split } from "./delimiter.js";
import { unitAlone } from "./unit-names.js";

export interface Layout {
  delimiter: string;
  /** Empty where a column has no name. */
  columns: string[];
  /** Rows of names or units between the header and the data, as TrackMate writes them. */
  subheaders: Line[];
  /** The names in those, and in such rows just above the header. */
  otherHeaders: string[][];
  /** The lines above the header, from 1, that look like data. */
  numbersAbove: number[];
  /** The number of lines before the data. */
  skipped: number;
}

interface Line {
  /** Its line, from 0. */
  index: number;
  cells: string[];
}

const isUnitRow = (cells: string[]): boolean =>
  cells.some((cell) => unitAlone(cell)) &&
  !cells.some((cell) => isNumber(cell) || namesLength(cell)) &&
  cells.every((cell) => /^[([].*[)\]]$/.test(cell) || unitAlone(cell) || cell.length <= 6);

/** `wanted` is the column that the user named, if any. */
export function findLayout(text: string, delimiter: string, wanted?: string | number): Layout {
  const lines = firstLines(text);
  const all = lines.map((line, index) => ({ index, cells: split(line, delimiter) }));
  const rows = all.filter(({ cells }) => cells.length > 0);
  const numeric = rows.filter(({ cells }) => !isComment(cells[0]) && cells.some(isValue));
  if (numeric.length === 0) {
    if (rows.length === 0) throw new InputError("The file is empty.");
    throw new InputError(
      "It holds no numbers in cells that are separated by commas, semicolons, tabs or spaces.",
    );
  }
  const late = numeric.slice(numeric.length >> 1);
  const width = mode(late.map(({ cells }) => cells.length));
  const numberColumns = [...Array(width).keys()].filter(
    (column) => 2 * late.filter(({ cells }) => isValue(cells[column] ?? "")).length >= late.length,
  );
  const namesOf = ({ index, cells }: Line): string[] => {
    const names = cells.map((cell, column) => (column ? cell : cell.replace(/^#\s*/, "")));
    if (names.length !== width - 1) return names;
    if (lines[index].replace(/ +$/, "").endsWith(delimiter)) return [...names, ""];
    // R has no heading for its quoted row names. Any other short header may lack any of its names.
    return lines[late[0].index].startsWith('"') ? ["", ...names] : names;
  };
  const isData = (cells: string[]): boolean =>
    !isComment(cells[0]) &&
    numberColumns.some((column) => isValue(cells[column] ?? "")) &&
    numberColumns.every((column) => isValue(cells[column] ?? "") || isMissing(cells[column] ?? ""));
  const isWanted = (name: string): boolean =>
    namesLength(name) || namesCellLength(name) || name.toLowerCase() === String(wanted).toLowerCase();

  // A title or a note may look like a header, so prefer a row that names a length and lies closest to the data.
  const headers = rows.filter((row) => {
    const names = namesOf(row);
    return (
      !isData(row.cells) &&
      !(isUnitRow(row.cells) && row !== rows[0]) &&
      !names.every(isMissing) &&
      names.length >= width - 1 &&
      names.filter(Boolean).length >= Math.min(2, width - 1)
    );
  });
  const firstData = (after: number): number =>
    rows.find(({ index, cells }) => index > after && isData(cells))?.index ?? Infinity;
  const plain = headers.filter(({ cells }) => !isComment(cells[0]));
  const named = plain.filter(({ cells }) => cells.some(isWanted));
  const above = (candidates: Line[], after: number): Line | undefined =>
    candidates.findLast(({ index }) => index < firstData(after));
  // Beside a small table of statistics, each with its label, the header may name the lengths alone.
  const isLabelled = (column: number): boolean => late.some(({ cells }) => isText(cells[column - 1] ?? ""));
  const sparse = rows.filter(({ cells }) => {
    const place = cells.findIndex(isWanted);
    return (
      numberColumns.includes(place) && numberColumns.every((column) => column === place || isLabelled(column))
    );
  });
  const header =
    (width > 1 ? above(named, named[0]?.index ?? -1) : above(named, -1)) ??
    above(plain, -1) ??
    // NumPy writes its header as a comment.
    above(
      headers.filter((row) => namesOf(row).length === width && row.cells.some(isWanted)),
      -1,
    ) ??
    above(
      sparse.filter(({ cells }) => !isComment(cells[0])),
      -1,
    );
  const bare = { delimiter, subheaders: [], otherHeaders: [], numbersAbove: [] };
  if (!header) {
    // pandas heads an unnamed series with ",0".
    if (rows[0].cells.join() === ",0") return { ...bare, columns: rows[0].cells, skipped: rows[0].index + 1 };
    return { ...bare, columns: new Array(width).fill(""), skipped: 0 };
  }

  // With one column of numbers, a row of names could as well be a length that is not a number.
  const isNames = ({ cells }: Line): boolean =>
    numberColumns.length > 1 &&
    !cells.some(isNumber) &&
    numberColumns.every((column) => !isMissing(cells[column] ?? ""));
  const below = rows.filter(({ index }) => index > header.index);
  const end = below.findIndex((row) => !isUnitRow(row.cells) && !isNames(row));
  const subheaders = below.slice(0, Math.max(0, end));
  const start = all.findLastIndex((row) => row.index < header.index && !isNames(row)) + 1;
  return {
    delimiter,
    columns: namesOf(header),
    subheaders,
    otherHeaders: [...all.slice(start, header.index), ...subheaders].map(({ cells }) => cells),
    numbersAbove: numeric
      .filter((row) => row.index < header.index && isData(row.cells))
      .map(({ index }) => index + 1),
    skipped: (subheaders.at(-1) ?? header).index + 1,
  };
}
