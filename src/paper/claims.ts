import type { Cell } from "../model/cell.js";
import { parameters } from "../model/parameters.js";
import { checkNames, InputError, quote } from "../numerics/checks.js";
import { readData } from "./data.js";

/** A qualitative result in a few words or a number, and whether that bears the statement out. */
export interface Finding {
  computed: string | number | null;
  holds: boolean;
}

export interface Claim extends Finding {
  id: string;
  statement: string;
  published: string | number;
}

/** `value` is text, which keeps its last digit. A check of our own has neither `value` nor `where`. */
type Published = Record<string, { statement: string; where?: string; value?: string }>;

/** A published number holds within one unit of its last digit. */
function matches(value: string, computed: number | null): boolean {
  const [, decimals = "", exponent = "0"] = /(?:\.(\d+))?(?:e([+-]?\d+))?$/.exec(value)!;
  return (
    computed !== null && Math.abs(computed - Number(value)) <= 10 ** (Number(exponent) - decimals.length)
  );
}

/**
 * The table of claims, from what was computed for each id in data/claims.json: a number for a published number,
 * and otherwise a finding, or null if there was nothing to test.
 * A first row says so if the parameters are not the paper's.
 * @example paper.claims(cell, { "switch-ratio": criticalRatios(cell, { rac: 0 }).switchRatio })
 */
export function claims(cell: Cell, results: Record<string, number | null | undefined | Finding>): Claim[] {
  const published = readData<{ claims: Published }>("claims.json").claims;
  checkNames("claim", results, Object.keys(published));
  const tested = Object.entries(results).filter(([id, result]) => result !== null || published[id].value);
  const rows = tested.map(([id, result = null]): Claim => {
    const { value, where } = published[id];
    const statement = `${published[id].statement} (${where ?? "our check"})`;
    const isNumber = result === null || typeof result === "number";
    if (value !== undefined && isNumber)
      return { id, statement, published: Number(value), computed: result, holds: matches(value, result) };
    if (value === undefined && !isNumber && typeof result.holds === "boolean") {
      return {
        id,
        statement,
        published: where ? "yes" : "not stated",
        computed: result.computed,
        holds: result.holds,
      };
    }
    throw new InputError(
      `The result for ${id} is ${quote(result)}, but must be ${value ? "a number" : "{ computed, holds }"}.`,
    );
  });
  const defaults = parameters();
  const changed = Object.entries(parameters(cell)).filter(
    ([name, value]) => value !== defaults[name as keyof Cell],
  );
  if (changed.length === 0) return rows;
  const statement =
    "These parameters are not the paper's, so a claim that fails below is no verdict on the paper";
  const computed = changed.map(([name, value]) => `${name} = ${value}`).join(", ");
  return [
    { id: `parameters-of-${rows[0]?.id}`, statement, published: "Table 2", computed, holds: false },
    ...rows,
  ];
}
