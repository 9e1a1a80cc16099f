// Values of the model's laws. They tell a stored run from one made after someone edited a law in the source.
import { activeFractionProfile, deactivationRate } from "../../core/model/gradient.js";
import { rateNames } from "../../core/model/law.js";
import { activatesRac, racAfter } from "../../core/model/rac.js";
import { highestCount, ratesAtCount } from "../../core/model/rates.js";
import { rateLaw } from "../../core/model/theories.js";
import { linspace } from "../../core/numerics/linspace.js";
import { stagesOfRecipe, type Recipe } from "../../core/simulation/point.js";

export function fingerprintOf(recipe: Recipe): number[] {
  const stages = stagesOfRecipe(recipe);
  return [...new Set([stages[0], stages.at(-1)!])].flatMap(({ cell }) => {
    // An average feels an edit at any count that a tip meets.
    const averaged = rateLaw(cell, "fluctuating");
    const rates = [
      ...linspace(0, highestCount(cell), 5).map((count) => ratesAtCount(cell, Math.round(count))),
      ...linspace(0, 1, 6).map((fraction) => averaged(cell.stathminRatio, fraction)),
    ];
    return [
      ...rates.flatMap((each) => rateNames.map((name) => each[name])),
      ...[0.1, 1].flatMap((rac) => linspace(0, cell.cellLength, 3).map(activeFractionProfile(cell, rac))),
      deactivationRate(cell, 0.5, cell.stathminRatio),
      ...[0, 1].map((contact) => racAfter(cell, 0.5, contact, 0.2)),
      ...(["growing", "shrinking"] as const).map((state) => Number(activatesRac(cell, state))),
    ];
  });
}

/** The last bits differ between machines, and do not count. */
export function sameLaws(first: number[], second: number[]): boolean {
  const close = (value: number, index: number): boolean =>
    Math.abs(value - second[index]) <= 1e-8 * Math.abs(value) + 1e-14;
  return first.length === second.length && first.every(close);
}
