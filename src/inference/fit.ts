import type { Cell } from "../model/cell.js";
import type { Theory } from "../model/rates.js";
import type { Warning } from "../numerics/warnings.js";
import { condense } from "./condense.js";
import { GoodnessTest, mostTested, testedPart, type Pause } from "./goodness.js";
import { Family, impossible, type Candidate, type Interval, type Unknowns } from "./likelihood.js";

export type Verdict = Cell["mechanism"] | "undecided" | "neither";

export interface MechanismFit extends Unknowns {
  /** 95 % profile-likelihood intervals; null for a value that was fixed. */
  intervals: Record<keyof Unknowns, Interval | null>;
  /** −Infinity if the mechanism cannot give these lengths at all. */
  logLikelihood: number;
  /** Akaike's criterion: the lower, the better. */
  aic: number;
  /** How often lengths that truly follow this fit look as unlike it, from a parametric bootstrap. */
  pValue: number;
}

export interface Fit {
  verdict: Verdict;
  fits: Record<Cell["mechanism"], MechanismFit>;
  /** The number of lengths that were fitted, and their mean in µm. */
  count: number;
  meanLength: number;
  warnings: Warning[];
}

/** A fit's input, checked. */
export interface Problem {
  cell: Cell;
  sorted: Float64Array;
  theory: Theory;
  fixed: Partial<Unknowns>;
  minLength: number;
  seed: number;
  warnings: Warning[];
}

export const mechanisms = ["sequestering", "catastrophe"] as const;
export const decisiveLead = 10;

/** Both mechanisms have the same number of free parameters, so ΔAIC is twice the difference in cost. */
function verdictOf(costs: number[], bothRejected: boolean): Verdict {
  const lead = 2 * (costs[1] - costs[0]);
  return bothRejected
    ? "neither"
    : Math.abs(lead) < decisiveLead
      ? "undecided"
      : mechanisms[lead > 0 ? 0 : 1];
}

/** Fits both mechanisms, and sees whether the verdict stands at other `rescueRates`. */
export async function compareMechanisms(problem: Problem, rescueRates: number[], pause: Pause): Promise<Fit> {
  const { cell, sorted, theory, fixed, minLength, seed } = problem;
  const data = condense(sorted);
  const tested = testedPart(sorted, seed);
  const attempt = (
    mechanism: Cell["mechanism"],
    rescueRate: number,
  ): [Family, Candidate, GoodnessTest | null] => {
    const family = new Family({ ...cell, mechanism, rescueRate }, theory, fixed, minLength);
    const best = family.fit(data);
    return [family, best, best.cost < impossible ? new GoodnessTest(family, tested, best, seed) : null];
  };

  const fits: MechanismFit[] = [];
  for (const mechanism of mechanisms) {
    const [family, best, test] = attempt(mechanism, cell.rescueRate);
    const lengths = family.at(best);
    const logLikelihood = test ? sorted.reduce((sum, x) => sum + lengths.logDensity(x), 0) : -Infinity;
    fits.push({
      stathminRatio: best.stathminRatio,
      rac: best.rac,
      intervals: test ? family.intervals(data, best) : { stathminRatio: null, rac: null },
      logLikelihood,
      aic: 2 * (2 - Object.keys(fixed).length - logLikelihood),
      pValue: (await test?.pValue(20, (share) => pause(0.4 * (fits.length + share)))) ?? 0,
    });
  }
  const verdict = verdictOf(
    fits.map((fit) => -fit.logLikelihood),
    fits.every((fit) => fit.pValue < 0.01),
  );

  const changes: string[] = [];
  for (const [index, rate] of rescueRates.entries()) {
    if (rate === cell.rescueRate) continue;
    const rivals = mechanisms.map((mechanism) => attempt(mechanism, rate));
    let bothRejected = true;
    for (const [, , test] of rivals.toSorted((a, b) => a[1].cost - b[1].cost)) {
      bothRejected &&= (await test?.rejects(() => pause(0.8 + (0.2 * index) / rescueRates.length))) ?? true;
    }
    const other = verdictOf(
      rivals.map(([, best]) => best.cost),
      bothRejected,
    );
    if (other !== verdict) changes.push(`"${other}" at ${rate}/s`);
  }

  const warnings = [...problem.warnings];
  if (changes.length) {
    const message = `The verdict rests on a rescue rate of ${cell.rescueRate}/s. Within the published range it is ${changes.join(", ")}.`;
    warnings.push({ code: "rescue-rate", message });
  }
  if (tested !== sorted) {
    warnings.push({
      code: "tested-part",
      message: `The p-values come from ${mostTested} of the lengths, chosen at random.`,
    });
  }
  const meanLength = sorted.reduce((sum, x) => sum + x) / sorted.length;
  return {
    verdict,
    fits: { sequestering: fits[0], catastrophe: fits[1] },
    count: sorted.length,
    meanLength,
    warnings,
  };
}
