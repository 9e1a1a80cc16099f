import { checkNames, InputError, isRecord, quote } from "../../core/input/checks.js";
import type { UnitOptions } from "./scale.js";

/** A column is given by its name, or by its number from 1. */
export interface LengthOptions extends UnitOptions {
  /** The column of the lengths. By default, the one that has "length" in its name. */
  column?: string | number;
  /** Keeps the rows that have these values, as in `{ Treatment: "control" }`. */
  where?: Record<string, string | number>;
  /** A workbook's sheet, by name or by number from 1. It is needed if more than one holds anything. */
  sheet?: string | number;
  /** The column that gives each microtubule's cell length. The result then has `cellLengths`. */
  cellLengthColumn?: string | number;
  /** The column that gives each microtubule's condition. The result then has `conditions`. */
  by?: string | number;
}

const namesOrNumbers = ["column", "sheet", "cellLengthColumn", "by"] as const;

export function checkOptions(options: LengthOptions): void {
  checkNames("option", options, [...namesOrNumbers, "unit", "pixelSize", "where"]);
  for (const name of namesOrNumbers) {
    if (!["string", "number", "undefined"].includes(typeof options[name])) {
      throw new InputError(`${name} is ${quote(options[name])}, but must be a name or a number.`);
    }
  }
  const { unit = "", where = {} } = options;
  if (typeof unit !== "string") throw new InputError(`unit is ${quote(unit)}, but must be text.`);
  if (!isRecord(where)) {
    throw new InputError(`where is ${quote(where)}, but must be an object such as { Treatment: "control" }.`);
  }
}
