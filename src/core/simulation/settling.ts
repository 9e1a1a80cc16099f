// How long a cell at fixed Rac takes to forget its start, from Eqs. 1 and 2 on a coarse grid.
import { significant } from "../input/digits.js";
import type { Warning } from "../input/warnings.js";
import type { Cell } from "../model/cell.js";
import { activeFractionProfile } from "../model/gradient.js";
import { rateLaw } from "../model/theories.js";
import { balance, makeChain, meanOver, sliceBorders } from "../model/transport.js";
import type { Estimate } from "./estimates.js";
import { hasConstantRates, theoryOf, type Settings } from "./options.js";
import type { Point } from "./point.js";

const slices = 48;
/** In s. No run is made longer than this unasked. */
const longestBurnIn = 1e6;
/** Enough catastrophes for a good mean, where tips turn so fast that the usual window would hold far more. */
const enoughTurns = 300;

const short = (value: number): number => significant(value, 2);

interface Relaxation {
  /** The stationary mean length, in µm. */
  steady: number;
  /** How far the mean length is from it, from each time on until the next. */
  course: { time: number; excess: number }[];
  /** The catastrophes of one tip in a second. */
  turning: number;
}

export function relaxation(cell: Cell, settings: Settings): Relaxation {
  const law = rateLaw(cell, theoryOf(settings));
  const profile = activeFractionProfile(cell, settings.rac as number);
  const borders = sliceBorders(cell, slices);
  const chain = makeChain(cell, borders, (x) => law(cell.stathminRatio, profile(x)));
  const tips = new Float64Array(chain.hops.length);
  tips[settings.start === "long" ? tips.length - 2 : 0] = 1;
  const means: { time: number; mean: number }[] = [];
  // Implicit steps that grow with the time, far beyond any run.
  for (let time = 0; time < 1e12;) {
    const step = time < 1e8 ? 1 + 0.1 * time : 3 * time;
    for (let state = 0; state < tips.length; state++) tips[state] /= step;
    balance(chain, tips, 1 / step, 0);
    means.push({ time, mean: meanOver(borders, tips) });
    time += step;
  }
  const steady = means.at(-1)!.mean;
  return {
    steady,
    course: means.map(({ time, mean }) => ({ time, excess: mean - steady })),
    turning: tips.reduce((sum, share, state) => sum + (state % 2 ? 0 : share * chain.turns[state]), 0),
  };
}

/** From when on the mean length is within that share of its stationary value, in s. */
export function settlingTime({ steady, course }: Relaxation, share: number): number {
  const last = course.findLastIndex(({ excess }) => Math.abs(excess) > share * steady);
  return course[last + 1].time;
}

/** The usual burn-in, or a longer one if the cell needs it. A window that is free shrinks where tips turn fast. */
export function fittingWindow(
  cell: Cell,
  usual: Settings,
  free: boolean,
): Pick<Settings, "burnIn" | "duration"> {
  if (!hasConstantRates(usual) || usual.sampleInterval !== null) return usual;
  const relaxing = relaxation(cell, usual);
  const needed = short(1.05 * settlingTime(relaxing, 0.002));
  if (needed > usual.burnIn) return { ...usual, burnIn: needed > longestBurnIn ? usual.burnIn : needed };
  const duration = short(Math.max(2 * needed, enoughTurns / relaxing.turning));
  return free && duration < usual.duration / 2 ? { burnIn: duration / 2, duration } : usual;
}

/** What the rates say of a run at fixed Rac. */
function foreseenBias({ cell, settings }: Point): string | undefined {
  if (!hasConstantRates(settings)) return;
  const { burnIn, duration } = settings;
  const relaxing = relaxation(cell, settings);
  const { steady, course } = relaxing;
  const bias = course.slice(0, -1).reduce((sum, { time, excess }, index) => {
    const overlap = Math.min(burnIn + duration, course[index + 1].time) - Math.max(burnIn, time);
    return sum + (excess * Math.max(0, overlap)) / duration;
  }, 0);
  if (Math.abs(bias) <= 0.01 * steady + 1e-3) return;
  return (
    `after a burnIn of ${burnIn} s, its mean length is still about ${short(Math.abs(bias))} µm too ` +
    `${bias > 0 ? "long" : "short"}. By the cell's rates, burnIn should be at least ${short(1.05 * settlingTime(relaxing, 0.002))} s.`
  );
}

/** Student's t that is as rare as four standard deviations, by Wallace's approximation (1959). */
function rareRatio(freedom: number): number {
  return Math.sqrt(freedom * Math.expm1((16 * freedom) / ((freedom - 0.25) * (freedom - 0.25))));
}

/** What the run itself shows. */
function seenDrift({ cell, systems }: Point, { mean, standardError }: Estimate): string | undefined {
  if (standardError === null) return;
  if (Math.abs(mean) <= rareRatio(systems - 1) * standardError + 1e-6 * cell.cellLength) return;
  return (
    `the mean length ${mean > 0 ? "rose" : "fell"} by ${short(Math.abs(mean))} ± ${short(standardError)} µm ` +
    "from its first half to its second. The result depends on start and burnIn."
  );
}

export function settlingWarnings(point: Point, drift?: Estimate): Warning[] {
  const { protocol, burnIn, sampleInterval } = point.settings;
  // A protocol, or a time course from the very start, is meant to change.
  if (protocol.length > 0 || (burnIn === 0 && (sampleInterval !== null || !drift))) return [];
  const reason = foreseenBias(point) ?? (drift && seenDrift(point, drift));
  return reason ? [{ code: "not-stationary", message: `The run has not settled: ${reason}` }] : [];
}
