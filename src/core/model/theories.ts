// The two theories differ only in the rates that a tip feels.
import { checkChoice, checkNames } from "../input/checks.js";
import { visitBinomial, type Visitor } from "../numerics/binomial.js";
import type { Cell, TipRates } from "./cell.js";
import { ratesAtCount, ratesAtRatio } from "./rates.js";

export type Theory = "mean-field" | "fluctuating";

export const theories: readonly Theory[] = ["mean-field", "fluctuating"];

export interface TheoryOptions {
  /** "mean-field" (the default, and the paper's), or "fluctuating", which averages over the stathmin count at the tip. */
  theory?: Theory;
}

export interface RacOptions extends TheoryOptions {
  /** r_on, the active fraction of Rac, from 0 to 1. */
  rac: number;
}

/** Checks options that hold `theory` and the `others`, and returns the theory. */
export function checkTheory(options: TheoryOptions, ...others: string[]): Theory {
  checkNames("option", options, [...others, "theory"]);
  return checkChoice("theory", options.theory ?? "mean-field", theories);
}

/** (s, active fraction) => the rates that a tip feels. It takes s, so that one law serves a search in s. */
export type RateLaw = (stathminRatio: number, activeFraction: number) => TipRates;

function meanField(cell: Cell): RateLaw {
  return (stathminRatio, fraction) => ratesAtRatio(cell, stathminRatio * fraction);
}

/** Averages the rates over the binomial number of active particles in the tip's bin. */
class Average implements Visitor {
  private readonly known: TipRates[] = [];
  private weight = 0.5;
  private velocity = 0.5;
  private catastrophe = 0.5;
  private rescue = 0.5;

  constructor(private readonly cell: Cell) {}

  at(stathminRatio: number, fraction: number): TipRates {
    const { cell } = this;
    this.weight = this.velocity = this.catastrophe = this.rescue = 0;
    visitBinomial(stathminRatio * cell.tubulinDimers, fraction / cell.stathminBins, this);
    return {
      growthVelocity: this.velocity / this.weight,
      catastropheRate: this.catastrophe / this.weight,
      rescueRate: cell.law ? this.rescue / this.weight : cell.rescueRate,
    };
  }

  visit(count: number, weight: number): boolean {
    const rates = (this.known[count] ??= ratesAtCount(this.cell, count));
    this.weight += weight;
    this.velocity += weight * rates.growthVelocity;
    this.catastrophe += weight * rates.catastropheRate;
    this.rescue += weight * rates.rescueRate;
    // Past the stall, all growth comes from rare moments with few particles.
    return weight >= 1e-12 * this.velocity;
  }
}

function fluctuating(cell: Cell): RateLaw {
  const average = new Average(cell);
  return (stathminRatio, fraction) => average.at(stathminRatio, fraction);
}

export function rateLaw(cell: Cell, theory: Theory): RateLaw {
  const make = theory === "mean-field" ? meanField : fluctuating;
  let law = make(cell);
  const last = { stathminRatio: NaN, fraction: NaN, rates: undefined as TipRates | undefined };
  return (stathminRatio, fraction) => {
    // With little or no Rac, the whole cell asks the same question.
    if (stathminRatio === last.stathminRatio && fraction === last.fraction) return last.rates!;
    // A user's law may read s from the cell, so the cell has to follow the search.
    if (cell.law && stathminRatio !== cell.stathminRatio) {
      cell = { ...cell, stathminRatio };
      law = make(cell);
    }
    last.rates = law(stathminRatio, fraction);
    last.stathminRatio = stathminRatio;
    last.fraction = fraction;
    return last.rates;
  };
}
