// A user's own law, with every value that it returns checked.
import { checkNames, checkNumber, InputError } from "../input/checks.js";
import { significant } from "../input/digits.js";
import type { Cell, Surroundings, TipRates } from "./cell.js";

const limits = {
  growthVelocity: { min: 0, max: 1e6, unit: "µm/s" },
  catastropheRate: { min: 0, max: 1e9, unit: "1/s" },
  rescueRate: { min: 0, max: 1e9, unit: "1/s" },
};

export const rateNames = Object.keys(limits) as (keyof TipRates)[];

/** The built-in values, with those that the cell's law changes. */
export function applyLaw(cell: Cell, builtIn: Surroundings): Surroundings {
  try {
    const changes = cell.law!({ ...builtIn }, cell);
    // A law may hand back all that it got, as long as it changes only rates.
    const untouched = (["activeRatio", "freeTubulin"] as const).filter(
      (name) => (changes as Surroundings | undefined)?.[name] === builtIn[name],
    );
    checkNames("rate", changes, [...rateNames, ...untouched]);
    const rates = { ...builtIn, ...changes };
    for (const name of rateNames) checkNumber(name, rates[name], limits[name]);
    return rates;
  } catch (error) {
    const place = `at an active stathmin ratio of ${significant(builtIn.activeRatio, 6)}`;
    throw new InputError(`The law failed ${place}: ${(error as Error)?.message ?? error}`, { cause: error });
  }
}
