// The unit of a column: from its header, from a column of units, or from the options.
import { checkNumber, InputError, quote } from "../../core/input/checks.js";
import { conversion, parseQuantity } from "../../core/input/units.js";
import { isNumber } from "./cells.js";
import { namesLength, wordsOf } from "./column-names.js";
import { doubtfulUnit, unitAlone, unitsIn } from "./unit-names.js";

export interface UnitOptions {
  /** Such as "nm", for a header that names none. */
  unit?: string;
  /** For lengths in pixels: a number in µm, or text such as "65 nm". */
  pixelSize?: number | string;
}

/** The unit that the options give the lengths, if any. */
export function givenUnit({ unit, pixelSize }: UnitOptions): string | undefined {
  if (unit === undefined) return pixelSize === undefined ? undefined : "pixels";
  const given = unitAlone(unit.toLowerCase());
  if (!given) throw new InputError(`unit is ${quote(unit)}, but must be nm, µm, mm, cm, m or pixels.`);
  if (pixelSize !== undefined && given !== "pixels") refuseBoth("The lengths", [given, "pixels"]);
  return given;
}

export function refuseBoth(subject: string, units: string[]): never {
  throw new InputError(`${subject} cannot be in both ${units.join(" and ")}. Leave out unit or pixelSize.`);
}

/** The unit that a heading names. One that leaves doubt is refused, unless the options have `given` the unit. */
export function headingUnit(heading: string, given?: string): string | undefined {
  const named = unitsIn(heading);
  if (named.length === 1) return named[0];
  if (given) return undefined;
  const advice = "Give unit (--unit) or pixelSize (--pixel-size).";
  if (named.length > 1)
    throw new InputError(`The column ${quote(heading)} names ${named.join(" and ")}. ${advice}`);
  const doubtful = doubtfulUnit(heading);
  if (!doubtful) return undefined;
  throw new InputError(
    `The column ${quote(heading)} is not in a unit of length that is known: ${doubtful}. ${advice}`,
  );
}

/** The column that gives the unit of the one at `place`, judged by the `first` row of data, or -1. */
export function findUnitColumn(
  columns: string[],
  first: string[],
  place: number,
  isSettled: boolean,
): number {
  const isCalledUnit = (at: number): boolean =>
    wordsOf(columns[at] ?? "").some((word) => /^(units?|einheit|unités?)$/.test(word));
  const holdsUnit = (at: number): boolean => unitAlone(first[at] ?? "") !== undefined;
  const next = place + 1;
  if (holdsUnit(next) && (isCalledUnit(next) || !columns[next] || first[next].length > 1)) return next;
  if (/^(units?|einheit|unités?)$/i.test(columns[next] ?? "") && !isSettled) return next;

  const found = [...columns.keys()].filter((at) => isCalledUnit(at) && holdsUnit(at));
  const own = found.find((at) => namesLength(columns[at]));
  if (own !== undefined) return own;
  if (found.length === 0 || isSettled) return -1;
  const [at] = found;
  const followsQuantity = at > 1 && isNumber(first[at - 1]) && !/\bid\b/i.test(columns[at - 1]);
  if (found.length === 1 && !followsQuantity && wordsOf(columns[at]).length === 1) return at;
  throw new InputError(
    `It is unclear whether the column ${quote(columns[at])} gives the unit of ${quote(columns[place])}. Give unit (--unit).`,
  );
}

/** How many µm one of `unit` is. */
export function factorOf(unit: string, { pixelSize }: UnitOptions): number {
  if (unit !== "pixels") return conversion(unit, "µm");
  if (pixelSize === undefined) {
    throw new InputError("The lengths are in pixels. Give pixelSize (--pixel-size), such as 65 nm.");
  }
  const size =
    typeof pixelSize === "string"
      ? parseQuantity("pixelSize", pixelSize.replace(/\s*\/\s*(px|pixel)$/, ""), "µm")
      : pixelSize;
  return checkNumber("pixelSize", size, { min: 1e-6, max: 1000, unit: "µm" });
}
