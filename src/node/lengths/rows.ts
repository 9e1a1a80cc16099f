// Which rows hold a length. A row is left out only for what it says, and never for its value.
import { InputError, quote } from "../../core/input/checks.js";
import type { Warning } from "../../core/input/warnings.js";
import { isComment, isMissing, isNumber, isValue } from "./cells.js";
import type { Row } from "./grid.js";
import type { Header } from "./header.js";

/** Why a row is left out. */
const reasons = {
  "above-header": "row(s) with numbers above the header",
  "empty-cells": "empty or NA cell(s)",
  "excluded-values": "value(s) that a star marks as excluded",
  "summary-rows": "summary row(s), such as a mean or a count",
  "comment-rows": "length(s) in comment lines",
  "repeated-header": "repeat(s) of the header",
  "point-rows": "row(s) that give a filament's length again, for another of its points",
};

export type Reason = keyof typeof reasons;

/** The lines of the rows that were left out. */
export class LeftOut {
  private readonly lines: Partial<Record<Reason, number[]>> = {};

  add(reason: Reason, { line }: Row): void {
    (this.lines[reason] ??= []).push(line);
  }

  warnings(): (Warning & { lines: number[] })[] {
    return Object.entries(this.lines).map(([code, lines]) => {
      const starts = lines.filter((line, at) => lines[at - 1] !== line - 1);
      const ends = lines.filter((line, at) => lines[at + 1] !== line + 1);
      const ranges = starts
        .slice(0, 20)
        .map((from, at) => (from === ends[at] ? from : `${from} to ${ends[at]}`));
      const place = `line${lines.length > 1 ? "s" : ""} ${ranges.join(", ")}${starts.length > 20 ? " and more" : ""}`;
      return { code, message: `Left out ${lines.length} ${Object(reasons)[code]}: ${place}.`, lines };
    });
  }
}

const statistic =
  /^(mean|average|avg|median|total|sum|count|stde?v[aps]?|std(dev|err|error)|variance|standard(deviation|error\w*)|meansd|meansem|mittelwert|durchschnitt|ø|summe|anzahl|stabw|standardabweichung|moyenne|médiane|somme|écarttype|promedio|gemiddelde|平均|標準偏差)(length)?$/;
/** These could also name a treatment or a person, and so count only next to one of the above. */
const perhapsStatistic =
  /^(sd|std|sem?|n|min|max|minimum|maximum|var|cv|ci|iqr|q|range|mode|(mean|average|median).+)$/;

/** The most rows that statistics at the end of a table are expected to take. */
const mostStatistics = 6;

interface Labelled extends Row {
  column: number;
  word: string;
}

/** Passes on the rows below the header in order, with a reason for each that holds no length, and without what is surely no label. */
export class RowSorter {
  /** Successive rows whose labels, in one column, may name statistics. */
  private run: Labelled[] = [];
  private readonly groups = new Set<string>();
  private readonly emptyLines: Row[] = [];
  private last: string[] = [];
  private count = 0;
  /** How many lengths there were since the last gap, and before it. */
  private block = 0;
  private earlierBlock = 0;
  private isAfterSummary = false;
  /** What the rows' first cells have been: numbers, text or empty. */
  private readonly beginnings = new Set<string>();
  /** Rows that differ from those above. They are lengths if many more follow. */
  private readonly doubts: { count: number; line: number; cause: string }[] = [];

  constructor(
    private readonly header: Header,
    private readonly place: number,
    private readonly isChosen: (row: Row) => boolean,
    private readonly pass: (row: Row, reason?: Reason) => void,
  ) {}

  add(row: Row): void {
    const { cells } = row;
    const cell = cells[this.place] ?? "";
    const isHeader =
      !isValue(cell) && cell !== "" && this.header.rows.some((own) => own.cells[this.place] === cell);
    const isGap = cells.length === 0 || isHeader || isComment(cells[0]);
    const labelled = isGap ? undefined : this.labelOf(row);
    if (labelled?.column !== this.run[0]?.column) this.endRun();
    if (labelled) return void this.run.push(labelled);
    if (!isGap) return this.keep(row);
    if (isHeader) this.pass({ ...row, cells: [] }, "repeated-header");
    else if (isValue(cell.replace(/^[#%/\s]+/, ""))) this.pass(row, "comment-rows");
    // In a single column, an empty line between lengths is an empty cell.
    if (cells.length === 0 && this.header.columns.length === 1 && this.count > 0) this.emptyLines.push(row);
    // Below a header, a new table begins.
    if (this.block > 0 || isHeader) [this.earlierBlock, this.block] = [isHeader ? 0 : this.block, 0];
    if (isHeader) this.isAfterSummary = false;
  }

  /** Refuses last rows that may be statistics, unless the user has `chosen` the rows. */
  finish(chosen: boolean): void {
    this.endRun();
    const doubt = this.doubts.find(({ count }) => count >= Math.max(2, this.count - mostStatistics));
    if (!doubt || chosen) return;
    throw new InputError(
      `Line ${doubt.line} ${doubt.cause}, so it may be a statistic. ` +
        `Give rows (--rows): "1-${doubt.line - 1}" ends the table above it, and "1-" takes it as a length.`,
    );
  }

  private labelOf(row: Row): Labelled | undefined {
    const labels = row.cells.flatMap((cell, column) => {
      if (isNumber(cell)) return [];
      const word = cell.replace(/[([].*|\P{L}/gu, "").toLowerCase();
      const isLabel =
        (statistic.test(word) || perhapsStatistic.test(word)) && !this.isBeside(row, column, word);
      return isLabel ? [{ ...row, column, word }] : [];
    });
    return labels.find(({ word }) => statistic.test(word)) ?? labels[0];
  }

  /** Whether the label in `column` belongs to a number of its own, in a small table beside the lengths. */
  private isBeside({ cells }: Row, column: number, word: string): boolean {
    const { place, header } = this;
    const { columns } = header;
    if (column === place) return false;
    // On the right, a word such as "max" may describe this length, as its column does the one above.
    const mayDescribe = this.run.length === 0 && (word === "average" || !statistic.test(word));
    if (column > place)
      return (
        (mayDescribe && Boolean(this.last[column])) ||
        cells.slice(column).some(isNumber) ||
        !(columns[column] || column === place + 1)
      );
    const between = [...cells.keys()].slice(column + 1, place);
    if (between.some((at) => isNumber(cells[at]))) return between.some((at) => !columns[at]);
    return !columns[column] && isNumber(cells[column - 1]) && !columns[column - 1];
  }

  /** A label that successive rows share names a group of lengths. */
  private endRun(): void {
    const run = this.run.splice(0);
    // Digits aside, so that N1 goes with N2, but "10 min" not with "Min".
    const labels = run.map(({ word, cells, column }) => `${word} ${/\d/.test(cells[column])}`);
    const lone = new Set(run.filter((_, at) => ![labels[at - 1], labels[at + 1]].includes(labels[at])));
    const statistics = [...lone].filter(({ word }) => statistic.test(word));
    for (const row of run) {
      if (lone.has(row) && statistics.some((each) => this.isChosen(each) || !this.isChosen(row))) {
        const cells = statistic.test(row.word) ? row.cells.with(row.column, "") : row.cells;
        this.pass({ ...row, cells }, "summary-rows");
        this.isAfterSummary = true;
        continue;
      }
      if (row === run[0] && !this.groups.has(row.word))
        this.doubt(row, `is labelled ${quote(row.cells[row.column])}`);
      this.groups.add(row.word);
      this.keep(row);
    }
  }

  private keep(row: Row): void {
    for (const empty of this.emptyLines.splice(0)) this.pass(empty, "empty-cells");
    this.pass(row);
    if (isMissing(row.cells[this.place])) return;
    const [first] = row.cells;
    const isOwn = this.place > 0 && this.header.columns.slice(1, this.place).every(Boolean);
    const beginning = !isOwn || first === "" ? "nothing" : isNumber(first) ? "a number" : "text";
    if (this.isAfterSummary && beginning !== "a number") this.doubt(row, "follows a summary");
    else if (this.block === 0 && this.earlierBlock > 1 && !this.hasName(row))
      this.doubt(row, "is set apart and has no label");
    else if (this.beginnings.size === 1 && !this.beginnings.has(beginning) && !/^\d/.test(first)) {
      this.doubt(row, `begins with ${beginning}, unlike all rows above`);
    }
    this.beginnings.add(beginning);
    this.last = row.cells;
    this.isAfterSummary = false;
    this.count++;
    this.block++;
  }

  /** Whether a row has any text, or begins with its number. */
  private hasName({ cells }: Row): boolean {
    return (
      cells.some((cell) => !isValue(cell) && !isMissing(cell)) || (this.place > 0 && /^\d+$/.test(cells[0]))
    );
  }

  private doubt({ line, cells }: Row, cause: string): void {
    if (!isMissing(cells[this.place])) this.doubts.push({ count: this.count, line, cause });
  }
}
