import { closest, distance } from "fastest-levenshtein";

/** A value, name or file that the caller has to correct. */
export class InputError extends Error {
  override name = "InputError";
}

export interface Range {
  min: number;
  max: number;
  unit?: string;
  integer?: boolean;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A value as a message quotes it. */
export function quote(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (value === undefined) return "missing";
  if (Array.isArray(value)) return "a list";
  if (value instanceof Promise) return "a promise (is an await missing?)";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function describeRange({ min, max, unit, integer }: Range): string {
  const short = (bound: number): string =>
    bound !== 0 && (bound >= 1e7 || bound < 1e-4) ? bound.toExponential().replace("+", "") : String(bound);
  return `${integer ? "a whole number" : "a number"} from ${short(min)} to ${short(max)}${unit ? ` ${unit}` : ""}`;
}

export function checkNumber(name: string, value: unknown, range: Range): number {
  const inside = typeof value === "number" && value >= range.min && value <= range.max;
  if (inside && (!range.integer || Number.isInteger(value))) return value;
  return refuseValue(name, value, describeRange(range));
}

export function checkChoice<Choice extends string>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const hint = typeof value === "string" ? suggestion(value, choices) : "";
  throw new InputError(`${name} is ${quote(value)}, but must be ${choices.map(quote).join(" or ")}.${hint}`);
}

/** Refuses anything but an object whose names are all among `known`. `meant` may know a name's synonym. */
export function checkNames(
  kind: string,
  given: unknown,
  known: readonly string[],
  meant: (name: string) => string | undefined = () => undefined,
): void {
  if (!isRecord(given) || given instanceof Promise) {
    throw new InputError(
      `Expected an object of ${kind}s (${known.slice(0, 4).join(", ")}, …), but it is ${quote(given)}.`,
    );
  }
  for (const name of Object.keys(given)) {
    if (known.includes(name)) continue;
    throw new InputError(
      `Unknown ${kind} ${quote(name)}.${suggestion(meant(name) ?? name, known) || ` Known: ${known.join(", ")}.`}`,
    );
  }
}

function suggestion(name: string, known: readonly string[]): string {
  const typed = name.toLowerCase().slice(0, 100);
  const lower = known.map((candidate) => candidate.toLowerCase());
  let nearest = closest(typed, lower);
  if (nearest === undefined || distance(typed, nearest) > Math.max(2, typed.length / 2)) {
    nearest = lower.find((candidate) => typed.length > 2 && candidate.includes(typed)) ?? "";
  }
  return nearest ? ` Did you mean ${quote(known[lower.indexOf(nearest)])}?` : "";
}

/** Runs `read`, and puts `place` (a file, a line, an entry) in front of any complaint about the input. */
export function within<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

export function refuseValue(name: string, value: unknown, expected: string): never {
  throw new InputError(`${name} is ${quote(value)}, but must be ${expected}.`);
}
