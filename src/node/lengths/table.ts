// From a table's rows to lengths, with a notice of all that was left out or assumed.
import { InputError, quote } from "../../core/input/checks.js";
import { announce, type Warning, warningsOf } from "../../core/input/warnings.js";
import { readBytes } from "../../files/text.js";
import { isExcluded, isMissing, isNumber, isValue } from "./cells.js";
import { LengthColumn } from "./column.js";
import { eachRow, type Grid, gridOf, type Row } from "./grid.js";
import {
  findColumn,
  findHeader,
  findLengthColumn,
  type Header,
  isPlainLength,
  namesCellLength,
} from "./header.js";
import { checkOptions, type LengthOptions, type Lengths, type Settings } from "./options.js";
import { LeftOut, type Reason, RowSorter } from "./rows.js";

/** What two cells share if they mean the same, as Control and control do, or 2.0 and 2. */
const meaningOf = (cell: string): string | number =>
  (isNumber(cell) && Number(cell.replace(",", "."))) || cell.toLowerCase().replace(/^0[.,]0+$/, "0");

/** Gives each cell of a column as it was first spelt. 1.1 and 1.10, or 1 and 1,000, may be one value or two, and so are refused. */
function speller(column: string): (cell: string) => string {
  const firsts = new Map<unknown, string>();
  const decimalsOf = (cell: string): string =>
    (isNumber(cell) && /[.,](\d*[1-9]\d*|000)$/.exec(cell)?.[1]) || "";
  return (cell) => {
    const first = firsts.get(meaningOf(cell)) ?? cell;
    firsts.set(meaningOf(cell), first);
    if (decimalsOf(cell) === decimalsOf(first)) return first;
    throw new InputError(
      `${column} holds ${quote(first)} and ${quote(cell)}, which may be one number or two labels. Spell them alike, or put a letter before labels.`,
    );
  };
}

const nameOf = ({ columns }: Header, at: number): string =>
  columns[at] ? quote(columns[at]) : `column ${at + 1}`;

/** A remark or a statistic may stand beside the table, but a further number may be half of a length. */
function checkWidth({ line, cells }: Row, width: number): void {
  const extra = cells.slice(width).filter(Boolean);
  if (extra.length === 0 || (!isNumber(extra[0]) && (extra.some(isNumber) || !cells[width]))) return;
  throw new InputError(
    `Line ${line} has more cells than the header's ${width}. Give every column a name, and check for decimal commas.`,
  );
}

/** Ridge Detection has a row for each point. In pooled tables, a filament begins whenever its first point comes again. */
function filamentRepeats({ columns }: Header, places: number[]): (row: Row) => boolean {
  const [contour, point] = [/^contour.id$/i, /^(pos\.?|x)$/i].map((pattern) =>
    columns.findIndex((name) => pattern.test(name)),
  );
  const firstPoints = new Map<string, string>();
  return ({ cells }) => {
    if (contour < 0 || point < 0) return false;
    const name = [contour, ...places].map((at) => cells[at]).join("\n");
    if (!firstPoints.has(name)) firstPoints.set(name, cells[point]);
    return firstPoints.get(name) !== cells[point];
  };
}

/** Hands `take` each wanted row that has a length in the column `place`, and a value in each that is `describing` it. */
function eachLength(
  grid: Grid,
  header: Header,
  [place, ...describing]: number[],
  { ranges, where = {}, fillDown }: Settings,
  take: (row: Row, leftOut: LeftOut) => void,
): LeftOut {
  const leftOut = new LeftOut();
  const filters = Object.entries(where).map(([name, value]) => ({
    at: findColumn(header, name),
    wanted: String(value).trim(),
    seen: new Set<string>(),
    spell: speller(quote(name)),
  }));
  const above: string[] = [];
  let count = 0;

  function fill({ cells }: Row, reason?: Reason): void {
    for (const at of [...describing, ...filters.map(({ at }) => at)]) {
      if (!reason) above[at] = cells[at] ||= fillDown ? (above[at] ?? "") : "";
      // What a statistic or a comment says here may or may not be meant for the rows below.
      else if (/[\p{L}\d]/u.test(cells[at] ?? "") && cells[at] !== above[at]) above[at] = "";
    }
  }

  function sift(row: Row): void {
    const { line, cells } = row;
    checkWidth(row, header.columns.length);
    for (const { at, seen } of filters) if (seen.size < 30) seen.add(cells[at]);
    const unlike = filters.filter(({ at, wanted }) => meaningOf(cells[at]) !== meaningOf(wanted));
    if (unlike.some(({ at }) => cells[at] !== "")) return;
    if (isMissing(cells[place])) return leftOut.add("empty-cells", row);
    if (isExcluded(cells[place])) return leftOut.add("excluded-values", row);
    if (unlike.length > 0 && fillDown === false) return;
    const empty = unlike[0]?.at ?? describing.find((at) => cells[at] === "");
    if (empty !== undefined) {
      const advice = fillDown
        ? "No value stands above it, or only in a row that may be a statistic or a comment. Write it in this line."
        : "If an empty or merged cell means the value above, give fillDown (--fill-down)." +
          (unlike.length > 0 ? " If not, fillDown: false (--no-fill-down) leaves such rows out." : "");
      throw new InputError(`Line ${line} has a length, but nothing in ${nameOf(header, empty)}. ${advice}`);
    }
    for (const { at, spell } of filters) spell(cells[at]);
    count++;
    take(row, leftOut);
  }

  const isChosen = ({ line }: Row): boolean =>
    ranges?.some(([from, to]) => line >= from && line <= to) ?? true;
  for (const row of header.above.filter((each) => isChosen(each) && isValue(each.cells[place]))) {
    if (row.cells.every((cell) => !cell || isValue(cell))) {
      const advice = `To leave it out, give rows (--rows) "${header.rows[0].line}-".`;
      throw new InputError(`Line ${row.line} has a number above the header. ${advice}`);
    }
    leftOut.add("above-header", row);
  }
  const sorter = new RowSorter(header, place, isChosen, (row, reason) => {
    // A row that is not chosen may still hold the label of those below it.
    fill(row, reason);
    if (!isChosen(row)) return;
    if (reason) leftOut.add(reason, row);
    else sift(row);
  });
  eachRow(grid, header.rows.at(-1)?.line ?? 0, place, (row) => sorter.add(row));
  sorter.finish(ranges !== undefined);
  if (count > 0) return leftOut;
  const choices = filters.map(
    ({ at, seen }) => ` ${nameOf(header, at)} holds ${[...seen].map(quote).join(", ")}.`,
  );
  const searched = choices.length > 0 ? "the rows that where picks" : nameOf(header, place);
  throw new InputError(`There are no lengths in ${searched}.${choices.join("")}`);
}

/** The columns in µm. Cell lengths that name no unit have that of the lengths. */
function converted(
  lengths: LengthColumn,
  cellLengths: LengthColumn | undefined,
  { givenUnit, pixelSize }: Settings,
  separator: string,
): Omit<Lengths, "column"> {
  const [named, cellNamed] = [lengths.namedUnits(givenUnit), cellLengths?.namedUnits(givenUnit) ?? []];
  const other = named.find((unit) => givenUnit && unit !== givenUnit);
  // The pixel size may be meant for the cell lengths alone.
  if (other && !cellNamed.includes("pixels")) {
    throw new InputError(
      `${quote(lengths.heading)} cannot be in both ${other} and ${givenUnit}. Leave out unit or pixelSize.`,
    );
  }
  const units = named.length > 0 ? named : [givenUnit ?? "µm"];
  const sharing = cellLengths && cellNamed.length === 0 && quote(cellLengths.heading);
  if (sharing && units.length > 1)
    throw new InputError(`The lengths are in several units, so ${sharing} has to name its own.`);
  const cellUnits = sharing ? units : cellNamed;
  const commas = [
    lengths.checkThousands(units, separator),
    cellLengths?.checkThousands(cellUnits, separator),
  ];
  return {
    lengths: lengths.inMicrometres(units, pixelSize),
    ...(cellLengths && { cellLengths: cellLengths.inMicrometres(cellUnits, pixelSize) }),
    unit: units.join(" and "),
    warnings: warningsOf({
      "decimal-comma": commas.find(Boolean),
      "unit-assumed":
        named.length === 0 && !givenUnit && "No unit is named, so the lengths are taken to be in µm.",
      "cell-unit-assumed": sharing && `${sharing} names no unit, so it is taken to be in ${units[0]} too.`,
    }),
  };
}

/** A histogram has a column called "length" too, but its rows are bins. */
function checkOneRowEach(columns: string[], lengths: number[]): Warning[] {
  const steps = lengths.slice(1).map((length, at) => length - lengths[at]);
  const even = steps.filter((step) => Math.abs(step - steps[0]) < 0.02 * Math.abs(steps[0])).length;
  const counts = columns.find((name) =>
    /\b(bins?|counts?|freq(uency)?|fraction|percent(age)?|anzahl|häufigkeit)\b/i.test(name),
  );
  if (counts && even >= Math.max(2, 0.66 * steps.length)) {
    throw new InputError(
      `With even steps and ${quote(counts)}, this looks like counts in bins. Give a table with one row for each microtubule.`,
    );
  }
  const isSorted = steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
  const same = steps.filter((step) => step === 0).length;
  if (isSorted ? even < Math.max(4, steps.length) : 2 * same < lengths.length) return [];
  const [code, fact] = isSorted
    ? ["evenly-spaced", "The lengths are evenly spaced"]
    : ["repeated-lengths", `${same} of ${lengths.length} lengths equal the one above`];
  return [{ code, message: `${fact}. Check that each microtubule has one row.` }];
}

function readTable(grid: Grid, settings: Settings): Lengths {
  const header = findHeader(grid, settings.column, settings.ranges?.[0][0] ?? 1);
  const { columns } = header;
  const [given, cellPlace, by] = [settings.column, settings.cellLengthColumn, settings.by].map((name) =>
    name === undefined ? name : findColumn(header, name),
  );
  const describing = [cellPlace, by].filter((at) => at !== undefined);
  const place = given ?? findLengthColumn(header, describing);
  const column = columns[place];
  if (describing.includes(place)) throw new InputError(`The column ${quote(column)} cannot serve twice.`);

  const lengths = new LengthColumn(header, place);
  const cellLengths = cellPlace === undefined ? undefined : new LengthColumn(header, cellPlace);
  const frame = columns.findIndex((name) => /^frame$/i.test(name));
  const isRepeat = filamentRepeats(header, [frame, place, ...describing]);
  const frames = new Set<string>();
  const conditions: string[] = [];
  const spell = speller(quote(settings.by));
  const leftOut = eachLength(grid, header, [place, ...describing], settings, (row, leftOut) => {
    if (isRepeat(row)) return leftOut.add("point-rows", row);
    lengths.add(row);
    cellLengths?.add(row);
    frames.add(row.cells[frame]);
    if (by !== undefined) conditions.push(spell(row.cells[by]));
  });

  const { warnings, ...result } = converted(lengths, cellLengths, settings, grid.separator);
  const unused = !cellLengths && columns.find((name) => namesCellLength(name) && name !== column);
  const notices = warningsOf({
    "column-assumed":
      given === undefined && column && !isPlainLength(column) && `Took the lengths from ${quote(column)}.`,
    "cell-lengths-unused":
      unused && `${quote(unused)} was not read. To use it, give cellLengthColumn (--cell-length-column).`,
    "several-frames":
      frames.size > 1 &&
      `The lengths come from ${frames.size} frames. Those of one movie are not independent: pick one with where (--where).`,
  });
  warnings.push(...notices, ...leftOut.warnings(), ...checkOneRowEach(columns, result.lengths));
  return { ...result, ...(by !== undefined && { conditions }), column, warnings };
}

/**
 * Measured lengths in µm, from an Excel workbook or a table of text of up to 200 MB. docs/fitting.md lists what it reads.
 * @example const { lengths } = await readLengths("Results.csv", { where: { Treatment: "control" } });
 */
export async function readLengths(path: string, options: LengthOptions = {}): Promise<Lengths> {
  const settings = checkOptions(options);
  const bytes = await readBytes(path, 200);
  try {
    const result = readTable(await gridOf(bytes, settings.sheet, settings.separator), settings);
    announce([result]);
    return result;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
