// From a table's rows to lengths.
import { InputError, quote } from "../../core/input/checks.js";
import type { Warning } from "../../core/input/warnings.js";
import { isComment, isMissing, isNumber, roughly } from "./cells.js";
import { findColumn, findLengthColumn, namesCellLength, surelyNamesLength } from "./column-names.js";
import { HistogramCheck } from "./histogram.js";
import { LeftOut, type TableWarning } from "./left-out.js";
import { LengthColumn } from "./length-column.js";
import type { LengthOptions } from "./options.js";
import { Repeats } from "./repeats.js";
import { eachRow, type Row } from "./rows.js";
import { givenUnit } from "./scale.js";
import { SummaryFilter } from "./summaries.js";
import type { Layout } from "./table-layout.js";
import { unitAlone } from "./unit-names.js";

export interface Lengths {
  /** In µm. */
  lengths: number[];
  /** With `cellLengthColumn`: for each length, that of its cell in µm. */
  cellLengths?: number[];
  /** With `by`: for each length, its condition as the table spells it. */
  conditions?: string[];
  /** The column that was read; empty if it has no name. */
  column: string;
  /** The unit that the file was read in. */
  unit: string;
  warnings: TableWarning[];
}

const sameValue = (cell: string, wanted: string): boolean =>
  cell.toLowerCase() === wanted.toLowerCase() || roughly(cell) === roughly(wanted);

export class LengthTable {
  private readonly leftOut = new LeftOut();
  private readonly lengths: LengthColumn;
  private readonly cellLengths?: LengthColumn;
  private readonly by?: number;
  private readonly filters: { at: number; wanted: string; seen: Set<string> }[];
  private readonly repeats: Repeats;
  private readonly histogram: HistogramCheck;
  private readonly lines: number[] = [];
  private readonly conditions: string[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly options: LengthOptions,
  ) {
    const { columns, otherHeaders } = layout;
    const find = (name?: string | number): number | undefined =>
      name === undefined ? undefined : findColumn([columns, ...otherHeaders], name);
    const [cellPlace, by] = [find(options.cellLengthColumn), find(options.by)];
    const groups = [cellPlace, by].filter((place) => place !== undefined);
    const place = find(options.column) ?? findLengthColumn(columns, groups);
    if (groups.includes(place))
      throw new InputError(`The column ${quote(columns[place])} cannot serve twice.`);

    this.lengths = new LengthColumn(layout, place, givenUnit(options));
    if (cellPlace !== undefined) this.cellLengths = new LengthColumn(layout, cellPlace, givenUnit(options));
    this.by = by;
    this.filters = Object.entries(options.where ?? {}).map(([name, value]) => ({
      at: find(name)!,
      wanted: String(value).trim(),
      seen: new Set<string>(),
    }));
    this.repeats = new Repeats(columns, place, groups);
    this.histogram = new HistogramCheck(columns, place);
  }

  read(text: string): Lengths {
    const { layout, leftOut } = this;
    const { place } = this.lengths;
    for (const line of layout.numbersAbove) leftOut.add("above-header", line);
    for (const { index, cells } of layout.subheaders) {
      if (cells.some((cell) => cell && !unitAlone(cell))) leftOut.add("header-rows", index + 1);
    }
    const headings = [layout.columns, ...layout.otherHeaders].map((names) => names[place]);
    const summaries = new SummaryFilter(layout.columns, place, leftOut, (row) => this.take(row));
    let afterGap = false;
    eachRow(text, layout, place, (row) => {
      const cell = row.cells[place] ?? "";
      const isHeader = cell !== "" && headings.includes(cell) && !isNumber(cell);
      if (isHeader) {
        summaries.finish();
        this.repeats.nextFile();
        leftOut.add("repeated-header", row.line);
      } else if (!isComment(row.cells[0])) {
        summaries.add(afterGap ? { ...row, apart: true } : row);
      } else if (isNumber(cell) || isNumber(cell.replace(/^\W+/, ""))) {
        leftOut.add("comment-rows", row.line);
      }
      afterGap = isHeader || isComment(row.cells[0]);
    });
    summaries.finish();
    return this.finish();
  }

  private take(row: Row): void {
    const { line, cells } = row;
    const { columns } = this.layout;
    if (cells.length > columns.length && cells.slice(columns.length).some(Boolean)) this.checkExtraCells(row);
    for (const { at, seen } of this.filters) if (seen.size < 30) seen.add(cells[at] ?? "");
    if (!this.filters.every(({ at, wanted }) => sameValue(cells[at] ?? "", wanted))) return;
    if (isMissing(cells[this.lengths.place] ?? "")) return this.leftOut.add("empty-cells", line);

    const needs = (at: number, isAbsent: boolean): void => {
      if (isAbsent)
        throw new InputError(`Line ${line} has a length, but nothing in ${quote(columns[at] || at + 1)}.`);
    };
    if (this.cellLengths) needs(this.cellLengths.place, isMissing(cells[this.cellLengths.place] ?? ""));
    if (this.by !== undefined) needs(this.by, !cells[this.by]);
    if (this.by !== undefined) this.conditions.push(cells[this.by]);
    for (const reader of [this.lengths, this.cellLengths, this.repeats, this.histogram]) reader?.add(row);
    this.lines.push(line);
  }

  /** A remark or a statistic may stand beside the table, but a further number may be half of a length. */
  private checkExtraCells({ line, cells }: Row): void {
    const width = this.layout.columns.length;
    const isAside = cells.slice(width).find(Boolean)!.match(/\p{L}/u) && cells.slice(width).some(isNumber);
    if (isAside && !isNumber(cells[width])) return;
    throw new InputError(
      `Line ${line} has more cells than the header's ${width}. Give every column a name, and check for decimal commas.`,
    );
  }

  private refuseEmpty(): never {
    const choices = this.filters.map(
      ({ at, seen }) => ` ${quote(this.layout.columns[at])} holds ${[...seen].map(quote).join(", ")}.`,
    );
    const place = choices.length > 0 ? "the rows that where picks" : quote(this.lengths.heading);
    throw new InputError(`There are no lengths in ${place}.${choices.join("")}`);
  }

  private finish(): Lengths {
    if (this.lines.length === 0) this.refuseEmpty();
    const { options } = this;
    const cellUnits = this.cellLengths?.namedUnits() ?? [];
    // The pixel size may be meant for the cell lengths alone.
    if (!cellUnits.includes("pixels")) this.lengths.checkGiven();
    const named = this.lengths.namedUnits();
    const units = named.length > 0 ? named : [givenUnit(options) ?? "µm"];
    if (this.cellLengths && cellUnits.length === 0 && units.length > 1) {
      throw new InputError(
        `The lengths are in several units, so ${quote(this.cellLengths.heading)} has to name its own.`,
      );
    }
    const lengths = this.lengths.finish(units[0], options);
    const cellLengths = this.cellLengths?.finish(units[0], options);

    const points = this.repeats.points();
    for (const at of points) this.leftOut.add("point-rows", this.lines[at]);
    const once = <Value>(values: Value[]): Value[] => values.filter((_, at) => !points.has(at));
    const values = once(lengths.values);
    return {
      lengths: values,
      ...(cellLengths && { cellLengths: once(cellLengths.values) }),
      ...(this.by !== undefined && { conditions: once(this.conditions) }),
      column: this.layout.columns[this.lengths.place],
      unit: units.join(" and "),
      warnings: [
        ...lengths.warnings,
        ...(cellLengths?.warnings ?? []),
        ...this.assumptions(units[0]),
        ...this.leftOut.warnings(),
        ...this.histogram.finish(values),
        ...this.repeats.warnings(values),
      ],
    };
  }

  private assumptions(unit: string): Warning[] {
    const { options, lengths, cellLengths } = this;
    const warnings: Warning[] = [];
    const note = (code: string, message: string): unknown => warnings.push({ code, message });
    const column = this.layout.columns[lengths.place];
    if (lengths.namedUnits().length === 0 && !givenUnit(options)) {
      note("unit-assumed", "No unit is named, so the lengths are taken to be in µm.");
    }
    if (cellLengths?.namedUnits().length === 0) {
      note(
        "cell-unit-assumed",
        `${quote(cellLengths.heading)} names no unit, so it is taken to be in ${unit} too.`,
      );
    }
    if (options.column === undefined && column && !surelyNamesLength(column)) {
      note("column-assumed", `Took the column ${quote(column)}, the only one that may hold the lengths.`);
    }
    const unused = this.layout.columns.find((name, at) => namesCellLength(name) && at !== lengths.place);
    if (unused && !cellLengths) {
      note(
        "cell-lengths-unused",
        `${quote(unused)} was not read. To use it, give cellLengthColumn (--cell-length-column).`,
      );
    }
    const spellings = [...new Set(this.conditions)];
    if (spellings.length > 1000) return warnings;
    const twins = spellings.filter((name) =>
      spellings.some((other) => other !== name && sameValue(name, other)),
    );
    if (twins.length > 0)
      note("similar-conditions", `These are taken as different conditions: ${twins.map(quote).join(", ")}.`);
    return warnings;
  }
}
