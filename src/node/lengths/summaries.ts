// Tells rows of statistics from rows of lengths, by their label, by the layout, and by their value.
import { InputError, quote } from "../../core/input/checks.js";
import { isNumber, isText, roughly } from "./cells.js";
import type { LeftOut } from "./left-out.js";
import type { Row } from "./rows.js";
import { Statistics } from "./statistics.js";

const statistic =
  /^(mean|average|avg|median|total|sum|count|stde?v[aps]?|std(dev|err|error)|variance|standard(deviation|error\w*)|meansd|meansem|mittelwert|durchschnitt|summe|anzahl|stabw|standardabweichung|moyenne|médiane|somme|écarttype)(length)?$/;
/** Alone, one of these could be a treatment or a person. */
const perhapsStatistic = /^(sd|std|sem?|n|min|max|minimum|maximum|var|cv|ci|iqr|q|range|mode)$/;

const lettersOf = (cell: string): string =>
  cell
    .replace(/[([].*/, "")
    .replace(/\P{L}/gu, "")
    .toLowerCase();

/** The most rows that one block of statistics is expected to have. */
const lookahead = 12;

/** Takes a table's rows in order, and passes on those that hold no statistic. */
export class SummaryFilter {
  private readonly waiting: Row[] = [];
  private readonly all = new Statistics();
  /** The lengths since the last gap or summary. */
  private group = new Statistics();
  private previous: Row[] = [];
  private inSummary = false;
  /** How many rows of lengths had a number in each column, and how many had anything. */
  private readonly numbered: number[] = [];
  private readonly filled: number[] = [];

  constructor(
    private readonly columns: string[],
    private readonly place: number,
    private readonly leftOut: LeftOut,
    private readonly pass: (row: Row) => void,
  ) {}

  add(row: Row): void {
    if (this.waiting.push(row) > lookahead) this.decide();
  }

  finish(): void {
    while (this.waiting.length > 0) this.decide();
  }

  private decide(): void {
    const count =
      this.isLabelled(this.waiting[0]) || this.lacksName(this.waiting[0]) ? 1 : this.unlabelledRun();
    for (const row of this.waiting.splice(0, count)) this.leftOut.add("summary-rows", row.line);
    if (count > 0) this.inSummary = true;
    else this.keep(this.waiting.shift()!);
  }

  private keep(row: Row): void {
    this.pass(row);
    const value = roughly(this.cellOf(row));
    if (Number.isNaN(value)) return;
    if (this.inSummary || row.apart) this.group = new Statistics();
    this.inSummary = false;
    this.all.add(value);
    this.group.add(value);
    this.previous = [row, this.previous[0]];
    row.cells.forEach((cell, column) => {
      this.numbered[column] = (this.numbered[column] ?? 0) + Number(isNumber(cell));
      this.filled[column] = (this.filled[column] ?? 0) + Number(cell !== "");
    });
  }

  private cellOf(row: Row): string {
    return row.cells[this.place] ?? "";
  }

  private isStatistic(row: Row): boolean {
    return [this.all, this.group].some((above) => above.includes(this.cellOf(row)));
  }

  /** Whether the text in `column` belongs to a number of its own, in a small table beside the lengths. */
  private isBeside({ cells }: Row, column: number): boolean {
    const isSparse = (at: number): boolean =>
      (this.filled[at] ?? 0) < this.all.count ||
      this.waiting.some((row) => !row.cells[at] && this.cellOf(row));
    const holdsValue = (at: number): boolean => at !== this.place && isNumber(cells[at] ?? "");
    const next = cells.findIndex((cell, at) => at > column && cell !== "");
    if (holdsValue(next))
      return (
        column > this.place ||
        !this.columns[next] ||
        (next < this.place && isSparse(column) && isSparse(next))
      );
    return !this.columns[column] && holdsValue(column - 1) && isSparse(column - 1);
  }

  /** Whether a label marks the row as a statistic. */
  private isLabelled(row: Row): boolean {
    return row.cells.some((label, column) => {
      if (column === this.place || !isText(label)) return false;
      // A label that neighbouring rows share names a group of lengths.
      const before = this.inSummary ? undefined : this.previous[0];
      if ([before, this.waiting[1]].some((other) => other?.cells[column] === label)) return false;
      const word = lettersOf(label);
      const isKnown = statistic.test(word);
      const amongNumbers = this.all.count > 0 && this.numbered[column] === this.all.count;
      if (!isKnown && !perhapsStatistic.test(word) && !amongNumbers) return false;
      return !this.isBeside(row, column) && this.weighLabel(row, column, isKnown, amongNumbers);
    });
  }

  private weighLabel(row: Row, column: number, isKnown: boolean, amongNumbers: boolean): boolean {
    const label = row.cells[column];
    if (isKnown && column < this.place) return true;
    // "3b" and "N2" are names, but "95 % CI" and "Q1" can follow a mean.
    const mayBeName = /\d/.test(label);
    if (this.inSummary && (!mayBeName || /^q|%/i.test(label))) return true;
    const isStatistic = this.isStatistic(row);
    if (isStatistic && !mayBeName) return true;
    if (isKnown && !mayBeName && this.all.count > 1 && this.ends(1)) {
      throw new InputError(
        `Line ${row.line} is marked ${quote(label)}, but ${quote(this.cellOf(row))} is no statistic of the rows above. ` +
          "Delete the row if it is no length, or else the mark.",
      );
    }
    if (amongNumbers && column < this.place && (isStatistic || !mayBeName))
      this.leftOut.add("doubtful-rows", row.line);
    return false;
  }

  /** Whether a statistic stands in a row without the name or number that every row above begins with. */
  private lacksName(row: Row): boolean {
    if (this.place === 0 || row.cells[0] !== "" || this.cellOf(row) === "") return false;
    return this.filled[0] === this.all.count && (this.inSummary || this.isStatistic(row));
  }

  /** Whether the table, or a block of it, ends after the first `count` waiting rows. */
  private ends(count: number): boolean {
    return this.waiting[count]?.apart ?? count < lookahead;
  }

  /** Whether a row has a label of its own where the rows above share one. */
  private standsOut(index: number): boolean {
    const [{ cells }, next] = [this.waiting[index], this.waiting[index + 1]];
    const [last, lastButOne] = this.previous;
    return cells.slice(0, this.place).some((cell, column) => {
      const hadOneName = last.cells[column] === lastButOne.cells[column];
      return isText(cell) && hadOneName && cell !== last.cells[column] && cell !== next?.cells[column];
    });
  }

  /** How many of the waiting rows are statistics, going by their values. The plainer the layout, the surer these must be. */
  private unlabelledRun(): number {
    const chances: number[] = [];
    for (const [index, row] of this.waiting.entries()) {
      const cell = this.cellOf(row);
      const value = roughly(cell);
      const chance = this.group.coincidence(cell, value) ?? this.all.coincidence(cell, value);
      if (chance === null && !((index > 0 || this.inSummary) && this.isStatistic(row))) break;
      chances.push(chance ?? 1);
      if (this.ends(index + 1)) break;
    }
    const count = chances.length;
    if (count === 0) return 0;

    const chance = chances.reduce((product, each) => product * each, this.inSummary ? 0.01 : 1);
    const ends = this.ends(count);
    const standOut = chances.every((_, index) => this.standsOut(index));
    if (standOut || (ends && this.waiting[0].apart)) return chance < (ends ? 0.1 : 0.02) ? count : 0;
    if (this.all.count < 3) return 0;
    if (chance < (ends ? 1e-3 : 1e-3 / this.all.count ** 2)) return count;
    const isLast = ends && count === this.waiting.length;
    if (isLast && chance < 0.05) this.leftOut.add("doubtful-rows", this.waiting[0].line);
    return 0;
  }
}
