import { visitBinomial } from "../numerics/binomial.js";
import { checkChoice, checkNames, checkNumber } from "../numerics/checks.js";
import { catastropheRate } from "./catastrophe.js";
import type { Cell } from "./cell.js";
import { activeFractionProfile } from "./gradient.js";
import { checkRac, parameters } from "./parameters.js";
import { freeTubulinFraction, growthVelocity } from "./tubulin.js";

export type Theory = "mean-field" | "fluctuating";

export interface TheoryOptions {
  /** "mean-field" (the default, and the paper's), or "fluctuating", which averages over the stathmin count at the tip. */
  theory?: Theory;
}

export interface RacOptions extends TheoryOptions {
  /** r_on, the active fraction of Rac, from 0 to 1. */
  rac: number;
}

export interface TipRates {
  /** v₊ in µm/s. */
  growthVelocity: number;
  /** ω_c in 1/s. */
  catastropheRate: number;
}

export interface LocalRates extends TipRates {
  /** [T] in µM. */
  freeTubulin: number;
}

export interface ProfileRates extends TipRates {
  /** S_on(x)/S_tot. */
  activeFraction: number;
  /** 1/λ(x) in 1/µm: positive where tips gain length on average, and −Infinity where growth has stalled. */
  inverseLength: number;
}

/** Checks options that hold `theory` and the `others`, and returns the theory. */
export function checkTheory(options: TheoryOptions, ...others: string[]): Theory {
  checkNames("option", options, [...others, "theory"]);
  return checkChoice("theory", options.theory ?? "mean-field", ["mean-field", "fluctuating"]);
}

export function ratesAtRatio(cell: Cell, activeRatio: number): LocalRates {
  const freeTubulin = cell.tubulin * freeTubulinFraction(cell, activeRatio);
  const velocity = growthVelocity(cell, freeTubulin);
  return {
    freeTubulin,
    growthVelocity: velocity,
    catastropheRate: catastropheRate(cell, velocity, activeRatio),
  };
}

/** The rates of a tip with `count` active stathmin particles in its bin. */
export function ratesAtCount(cell: Cell, count: number): LocalRates {
  return ratesAtRatio(cell, (count * cell.stathminBins) / cell.tubulinDimers);
}

/** (s, active fraction) => the rates that a tip feels. `cell.stathminRatio` is not read, so one law serves a search in s. */
export type RateLaw = (stathminRatio: number, activeFraction: number) => TipRates;

export function rateLaw(cell: Cell, theory: Theory): RateLaw {
  if (theory === "mean-field")
    return (stathminRatio, fraction) => ratesAtRatio(cell, stathminRatio * fraction);
  const known: LocalRates[] = [];
  const sums = { weight: 0.5, velocity: 0.5, rate: 0.5 };
  const add = (count: number, weight: number): boolean => {
    const rates = (known[count] ??= ratesAtCount(cell, count));
    sums.weight += weight;
    sums.velocity += weight * rates.growthVelocity;
    sums.rate += weight * rates.catastropheRate;
    // Past the stall, all growth comes from rare moments with few particles.
    return weight >= 1e-12 * sums.velocity;
  };
  return (stathminRatio, fraction) => {
    sums.weight = sums.velocity = sums.rate = 0;
    visitBinomial(stathminRatio * cell.tubulinDimers, fraction / cell.stathminBins, add);
    return { growthVelocity: sums.velocity / sums.weight, catastropheRate: sums.rate / sums.weight };
  };
}

/** 1/λ of Eq. 4, in 1/µm. */
export function inverseLength(cell: Cell, rates: TipRates): number {
  if (rates.growthVelocity === 0) return -Infinity;
  return cell.rescueRate / cell.shrinkVelocity - rates.catastropheRate / rates.growthVelocity;
}

/**
 * Free tubulin (µM), growth velocity (µm/s) and catastrophe rate (1/s) where active stathmin is
 * `activeRatio` = S_on/[T₀] (Eqs. 6, 7, 14 and 16).
 * @example localRates(parameters(), { activeRatio: 0 }).growthVelocity // 0.10286
 */
export function localRates(cell: Cell, options: { activeRatio: number }): LocalRates {
  checkNames("option", options, ["activeRatio"]);
  return ratesAtRatio(
    parameters(cell),
    checkNumber("activeRatio", options.activeRatio, { min: 0, max: 1e6 }),
  );
}

/**
 * The stathmin gradient (Eq. 11) and the rates along it, as a function of x in µm from 0 to `cellLength`.
 * @example rateProfile(parameters(), { rac: 1 })(10).activeFraction // 0.391
 */
export function rateProfile(cell: Cell, options: RacOptions): (x: number) => ProfileRates {
  cell = parameters(cell);
  const law = rateLaw(cell, checkTheory(options, "rac"));
  const profile = activeFractionProfile(cell, checkRac(options.rac));
  return (x) => {
    const activeFraction = profile(checkNumber("x", x, { min: 0, max: cell.cellLength, unit: "µm" }));
    const rates = law(cell.stathminRatio, activeFraction);
    const { growthVelocity, catastropheRate } = rates;
    return { activeFraction, growthVelocity, catastropheRate, inverseLength: inverseLength(cell, rates) };
  };
}
