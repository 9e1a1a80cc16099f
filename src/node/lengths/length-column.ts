import { InputError, quote } from "../../core/input/checks.js";
import { scaled } from "../../core/input/units.js";
import type { Warning } from "../../core/input/warnings.js";
import { NumberColumn } from "./number-column.js";
import type { Row } from "./rows.js";
import { factorOf, findUnitColumn, headingUnit, refuseBoth, type UnitOptions } from "./scale.js";
import type { Layout } from "./table-layout.js";
import { unitAlone, unitsIn } from "./unit-names.js";

/** A column of lengths, each in the unit that the header, its own cell or a column of units gives it. */
export class LengthColumn {
  private readonly numbers = new NumberColumn();
  /** The unit that each row names, if it does. */
  private readonly rowUnits: (string | undefined)[] = [];
  private unitColumn?: number;
  private withoutUnit?: number;
  readonly heading: string;

  /** `given` is the unit from the options. */
  constructor(
    private readonly layout: Layout,
    readonly place: number,
    private readonly given?: string,
  ) {
    const below = layout.subheaders.map(({ cells }) => cells[place] ?? "");
    const units = below.filter((cell) => unitAlone(cell) || /^[([]/.test(cell) || unitsIn(cell).length > 0);
    const bracketed = units.map((cell) => (unitAlone(cell) ? `(${unitAlone(cell)})` : cell));
    this.heading = [layout.columns[place], ...bracketed].join(" ").trim();
  }

  add({ cells, line }: Row): void {
    const isSettled =
      this.unitColumn === undefined && (this.given !== undefined || unitsIn(this.heading).length > 0);
    this.unitColumn ??= findUnitColumn(this.layout.columns, cells, this.place, isSettled);
    let cell = cells[this.place] ?? "";
    let unitText = cells[this.unitColumn] ?? "";
    const [, number, word] = /^([\d.,]+)\s*(\p{L}+)$/u.exec(cell) ?? [];
    if (word && unitAlone(word)) [cell, unitText] = [number, word];
    const unit = unitText ? unitAlone(unitText) : undefined;
    if (unitText && !unit)
      throw new InputError(`Line ${line} has ${quote(unitText)}, which is no unit of length.`);
    this.numbers.add(cell, line);
    this.rowUnits.push(unit);
    if (!unit) this.withoutUnit ??= line;
  }

  /** The units that the file itself names for this column. */
  namedUnits(): string[] {
    const inHeading = headingUnit(this.heading, this.given ?? this.rowUnits.find(Boolean));
    const inRows = [...new Set(this.rowUnits)].filter((unit) => unit !== undefined);
    if (inHeading && inRows.some((unit) => unit !== inHeading)) {
      throw new InputError(
        `The header ${quote(this.heading)} says ${inHeading}, but rows say ${inRows.join(" and ")}.`,
      );
    }
    if (!inHeading && !this.given && inRows.length > 0 && this.withoutUnit) {
      throw new InputError(
        `Line ${this.withoutUnit} has no unit, though other lines do. Add it, or give unit (--unit).`,
      );
    }
    return inHeading ? [inHeading] : inRows;
  }

  /** Refuses a unit from the options that the file contradicts. */
  checkGiven(): void {
    const other = this.namedUnits().find((unit) => this.given && unit !== this.given);
    if (other) refuseBoth(`The column ${quote(this.heading)}`, [other, this.given!]);
  }

  /** The lengths in µm. Where the file names no unit, they are in `fallback`. */
  finish(fallback: string, options: UnitOptions): { values: number[]; warnings: Warning[] } {
    const named = this.namedUnits();
    const units = named.length > 0 ? named : [fallback];
    const factors = new Map(units.map((unit) => [unit, factorOf(unit, options)]));
    const warnings = this.numbers.finish(units.includes("nm") ? "nm" : units[0], this.layout.delimiter);
    const values = this.numbers.values.map((value, at) =>
      scaled(value, factors.get(this.rowUnits[at] ?? units[0])!),
    );
    return { values, warnings };
  }
}
