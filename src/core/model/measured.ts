// From what people measure to the model's constants.
import { checkNumber, InputError, within } from "../input/checks.js";
import { significant } from "../input/digits.js";
import { walkToRoot } from "../numerics/roots.js";
import type { Cell, Overrides, TipRates } from "./cell.js";
import { ratesAtRatio } from "./rates.js";
import { parameterTable } from "./table.js";

export type Measured = Required<Pick<Overrides, "stathmin" | "growthVelocity" | "catastropheRate">>;
type Constant = "tubulinOnRate" | `growthTime${"Offset" | "Slope"}` | `capHydrolysis${"Velocity" | "Rate"}`;

/** What one would measure in this cell with no Rac, in mean-field theory. */
export function measuredIn(cell: Cell): Measured {
  const { growthVelocity, catastropheRate } = ratesAtRatio(cell, cell.stathminRatio);
  return { stathmin: cell.stathminRatio * cell.tubulin, growthVelocity, catastropheRate };
}

/** Scales the constants by one factor, within their ranges, until the cell's own `rate` is `wanted`. */
function scaleUntil(cell: Cell, constants: Constant[], rate: keyof TipRates, wanted: number): Cell {
  const scaled = (logFactor: number): Cell => ({
    ...cell,
    ...Object.fromEntries(constants.map((name) => [name, significant(cell[name] * Math.exp(logFactor), 13)])),
  });
  const rateAt = (logFactor: number): number => ratesAtRatio(scaled(logFactor), cell.stathminRatio)[rate];
  const limits = (end: "min" | "max"): number[] =>
    constants.filter((name) => cell[name]).map((name) => Math.log(parameterTable[name][end] / cell[name]));
  const ends = [Math.max(-50, ...limits("min")) + 1e-12, Math.min(50, ...limits("max")) - 1e-12];
  if (Math.abs(rateAt(0) / wanted - 1) < 1e-11) return cell;
  for (const end of ends) {
    const root = walkToRoot((logFactor) => rateAt(logFactor) / wanted - 1, 0, end, 0.5, 1e-14);
    if (root !== null) return scaled(root);
  }
  const [least, most] = ends.map((end) => significant(rateAt(end), 3)).sort((a, b) => a - b);
  const free = significant(ratesAtRatio(cell, cell.stathminRatio).freeTubulin, 3);
  const reason = cell.law
    ? `The cell's law decides this rate. Leave out ${rate}, or have the law multiply the value that it is given.`
    : rate === "growthVelocity"
      ? `Only ${free} µM of its tubulin is free.`
      : cell.mechanism === "catastrophe" && wanted < least
        ? "Stathmin alone causes more catastrophes than that: lower it, or catastrophePromotion."
        : "That is as far as their ranges go.";
  const unit = rate === "growthVelocity" ? "µm/s" : "1/s";
  throw new InputError(
    `${rate} is ${significant(wanted, 4)} ${unit}, but by scaling ${constants.join(" and ")} this cell ` +
      `reaches only ${least === most ? least : `${least} to ${most}`} ${unit}. ${reason}`,
  );
}

/** The cell with these measured values. Each rests on those before it. */
export function calibrate(
  cell: Cell,
  { stathmin, growthVelocity, catastropheRate }: Partial<Measured>,
): Cell {
  if (stathmin !== undefined) {
    const stathminRatio = within(`With stathmin at ${stathmin} µM and tubulin at ${cell.tubulin} µM`, () =>
      checkNumber("stathminRatio", stathmin / cell.tubulin, parameterTable.stathminRatio),
    );
    cell = { ...cell, stathminRatio };
  }
  if (growthVelocity !== undefined) {
    const start = { ...cell, tubulinOnRate: cell.tubulinOnRate || 1 };
    cell = scaleUntil(start, ["tubulinOnRate"], "growthVelocity", growthVelocity);
  }
  if (catastropheRate === undefined) return cell;
  const constants: Constant[] =
    cell.catastropheModel === "janson"
      ? ["growthTimeOffset", "growthTimeSlope"]
      : ["capHydrolysisVelocity", "capHydrolysisRate"];
  return scaleUntil(cell, constants, "catastropheRate", catastropheRate);
}
