import { InputError, quote } from "../../core/input/checks.js";
import type { Warning } from "../../core/input/warnings.js";

const plain = /^\+?(?:\d+([.,])?\d*|([.,])\d+)(?:e[+-]?\d+)?$/i;
/** With both marks, or spaces between the thousands, it is clear which is which. */
const grouped = /^\d{1,3}(?:(?:,\d{3})+\.\d+|(?:\.\d{3})+,\d+|(?:[\s'’]\d{3})+(?:[.,]\d+)?)$/;

function faultOf(cell: string): string {
  if (/^[-−][\d.,]+/.test(cell)) return "a negative length";
  return /^[\d.,]+\s*(-|–|to)\s*[\d.,]+$/.test(cell)
    ? "not a number but a range, like the bin of a histogram"
    : "not a number";
}

/** The lengths in a column's cells. Only the whole column shows whether 1,234 has a decimal comma. */
export class NumberColumn {
  readonly values: number[] = [];
  private first?: { mark: string; cell: string; line: number };
  private couldBeThousands = true;

  add(cell: string, line: number): void {
    const match = plain.exec(cell);
    const digits = match || !grouped.test(cell) ? cell : cell.replace(/[\s'’]|[.,](?=.*[.,])/g, "");
    const value = match || digits !== cell ? Number(digits.replace(",", ".")) : NaN;
    if (!Number.isFinite(value)) {
      throw new InputError(`Line ${line} has ${quote(cell)}, which is ${faultOf(cell)}.`);
    }
    this.values.push(value);
    const mark = match ? (match[1] ?? match[2]) : /[.,]/.exec(digits)?.[0];
    if (!mark) return;
    this.first ??= { mark, cell, line };
    if (mark !== this.first.mark) {
      throw new InputError(
        `Line ${this.first.line} has ${quote(this.first.cell)} and line ${line} has ${quote(cell)}. ` +
          "Use one decimal mark, and nothing between the thousands.",
      );
    }
    this.couldBeThousands &&= /^[1-9]\d{0,2}[.,]\d{3}$/.test(cell);
  }

  finish(unit: string, delimiter: string): Warning[] {
    if (
      !this.first ||
      !this.couldBeThousands ||
      (this.first.mark === "." && (delimiter !== ";" || unit !== "nm"))
    )
      return [];
    const example = `${quote(this.first.cell)} on line ${this.first.line}`;
    // Thousands of µm are no microtubule, but thousands of nm are.
    if (unit !== "nm")
      return [{ code: "decimal-comma", message: `Read the comma of ${example} as a decimal comma.` }];
    throw new InputError(`${example} is ambiguous. Save the table with nothing between the thousands.`);
  }
}
