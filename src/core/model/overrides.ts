// Changes to parameters, wherever they are given: in code, a file, a flag, a grid or a protocol.
import { checkChoice, checkNames, checkNumber, InputError, quote } from "../input/checks.js";
import { parseQuantity } from "../input/units.js";
import type { Inputs, Overrides } from "./cell.js";
import { inputTable } from "./table.js";

export const inputNames = [...Object.keys(inputTable), "law"];

/** Pairs of names that set the same thing: what is measured, and the parameter. */
const rivals = [
  ["stathmin", "stathminRatio"],
  ["growthVelocity", "tubulinOnRate"],
] as const;

const spelt: Record<string, string> = { κ: "kappa", ω: "omega", δ: "delta", "−": "-" };
const bare = (symbol: string): string =>
  symbol
    .normalize("NFKC")
    .replace(/[κωδ−]/g, (letter) => spelt[letter])
    .replace(/[[\]_, ]/g, "");

/** The parameter that the paper writes with this symbol. */
export function nameOfSymbol(typed: string): string | undefined {
  return Object.entries(inputTable).find(([, { symbol }]) => symbol && bare(symbol) === bare(typed))?.[0];
}

/** One checked value in the library's unit, from a value or the text that a user typed. */
export function checkValue(name: string, value: unknown): unknown {
  if (name === "law") {
    if (value === undefined || typeof value === "function") return value;
    throw new InputError(`law is ${quote(value)}, but must be a function, which only code can give.`);
  }
  const entry = inputTable[name];
  const isText = typeof value === "string";
  if ("choices" in entry)
    return checkChoice(name, isText ? value.trim().toLowerCase() : value, entry.choices);
  if (name === "michaelisConstant" && /^(null|none|~)$/i.test(String(value))) return null;
  return checkNumber(name, isText ? parseQuantity(name, value, entry.unit, entry.integer) : value, entry);
}

/** Checks each name and value on its own. */
export function checkValues(inputs: Inputs): Overrides {
  checkNames("parameter", inputs, inputNames, nameOfSymbol);
  return Object.fromEntries(Object.entries(inputs).map(([name, value]) => [name, checkValue(name, value)]));
}

/** Says which two names in one place set the same thing, if any do. */
export function rivalry(given: object): string | undefined {
  const pair = rivals.find((names) => names.every((name) => name in given));
  return pair && `${pair.join(" and ")} set the same thing.`;
}

export function refuseRivals(given: object): void {
  const problem = rivalry(given);
  if (problem) throw new InputError(`${problem} Give one of them.`);
}

/** Checks changes that were given in one place, where no two may set the same thing. */
export function checkOverrides(inputs: Inputs): Overrides {
  const overrides = checkValues(inputs);
  refuseRivals(overrides);
  return overrides;
}

/** The one name for all that set the same thing. */
export const settingOf = (name: string): string =>
  rivals.find(([measured]) => measured === name)?.[1] ?? name;

/** `later` in place of whatever in `earlier` sets the same thing. */
export function overlay(earlier: Overrides, later: Overrides): Overrides {
  const replaced = Object.keys(later).map(settingOf);
  const kept = Object.entries(earlier).filter(([name]) => !replaced.includes(settingOf(name)));
  return { ...Object.fromEntries(kept), ...later };
}
