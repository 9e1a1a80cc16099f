import type { Cell } from "../model/cell.js";
import { checkOverrides, checkRac, parameters } from "../model/parameters.js";
import { checkTheory, type TheoryOptions } from "../model/rates.js";
import { checkNames, checkNumber, InputError, quote } from "../numerics/checks.js";
import { checkSeed } from "../numerics/random.js";
import type { Warning } from "../numerics/warnings.js";
import type { Problem } from "./fit.js";

export interface FitOptions extends TheoryOptions {
  /** What is known, and so not fitted. */
  fixed?: { stathminRatio?: number; rac?: number };
  /** The shortest length in µm that the microscope sees. Shorter ones are left out, and the density is cut there. */
  minLength?: number;
  /** For the bootstrap, 1 by default. */
  seed?: number;
}

const mostLengths = 2e7;
const fewLengths = 30;

export function checkProblem(given: Cell, lengths: ArrayLike<number>, options: FitOptions): Problem {
  const cell = parameters(given);
  const theory = checkTheory(options, "fixed", "minLength", "seed");
  const { fixed = {}, minLength = 0 } = options;
  checkNames("fixed value", fixed, ["stathminRatio", "rac"]);
  if ("rac" in fixed) checkRac(fixed.rac);
  if ("stathminRatio" in fixed) checkOverrides({ stathminRatio: fixed.stathminRatio });
  checkNumber("minLength", minLength, { min: 0, max: cell.cellLength - cell.edgeWidth, unit: "µm" });

  if (!Array.isArray(lengths) && !ArrayBuffer.isView(lengths)) {
    throw new InputError(
      `lengths is ${quote(lengths)}, but must be a list of numbers, such as the lengths of readLengths.`,
    );
  }
  checkNumber("The number of lengths", lengths.length, { min: 1, max: mostLengths, integer: true });
  const bad = Array.prototype.findIndex.call(lengths, (x) => !Number.isFinite(x) || x < 0);
  if (bad >= 0) checkNumber(`lengths[${bad}]`, lengths[bad], { min: 0, max: cell.cellLength, unit: "µm" });
  const all = Float64Array.from(lengths).sort();
  const longest = all[all.length - 1];
  if (longest > cell.cellLength) {
    throw new InputError(
      `The longest length is ${longest} µm, but cellLength is ${cell.cellLength} µm. Set cellLength to the distance from ` +
        `the centrosome to the cell edge, which is at least that (--set cellLength=${Math.ceil(longest)}), or check the unit.`,
    );
  }
  if (longest < minLength) throw new InputError(`No length reaches minLength, ${minLength} µm.`);

  const hidden = all.findIndex((x) => x >= minLength);
  const warnings: Warning[] = [];
  if (hidden)
    warnings.push({
      code: "too-short",
      message: `Left out ${hidden} length(s) below minLength, ${minLength} µm.`,
    });
  if (all.length - hidden < fewLengths) {
    warnings.push({
      code: "few-lengths",
      message: `With fewer than ${fewLengths} lengths, the intervals are rough.`,
    });
  }
  return {
    cell,
    sorted: all.subarray(hidden),
    theory,
    fixed,
    minLength,
    seed: checkSeed(options.seed),
    warnings,
  };
}
