// Chooses the burn-in and the duration that the options left open, so that a run gives the settled cell or nothing.
import { InputError } from "../input/checks.js";
import { significant } from "../input/digits.js";
import { describeChanges } from "../model/parameters.js";
import { weightOf } from "./blocks.js";
import { checkPoint, objectionTo } from "./limits.js";
import type { SystemResult } from "./measuring.js";
import { usualWindow } from "./options.js";
import { engineOf, type Point } from "./point.js";
import {
  isForeseeable,
  relaxationsOf,
  settledAfter,
  slowLengths,
  unsettled,
  type Unsettled,
} from "./settling.js";

/** In operations, so that no clock decides a result: some seconds for lengthening a run, and a moment for a trial. */
const [budget, smallTrial] = [1e10, 2e8];
/** In s. At fixed Rac it is certain to settle a run, so a burn-in may be this long whatever it costs. */
const longestForeseen = 1e6;
/** Enough catastrophes for a good mean, where tips turn so fast that the usual window would hold far more. */
const enoughTurns = 300;
const trialSystems = { least: 4, most: 100 };

const withWindow = (point: Point, burnIn: number, duration = point.settings.duration): Point => ({
  ...point,
  settings: { ...point.settings, burnIn, duration },
});

function refuse({ cell, settings }: Point, { reason, burnIn }: Unsettled): never {
  const changes = describeChanges(cell);
  throw new InputError(
    `The answer depends on the time waited${changes && ` (${changes})`}: ` +
      `after ${settings.burnIn} s from a ${settings.start} start, ${reason}. It may take ${burnIn} s or more to settle. ` +
      `Give the window that you mean, such as burnIn: ${usualWindow.burnIn} and duration: ${usualWindow.duration}.`,
  );
}

/** The window of a run whose rates are known beforehand. Any other stays as it is. */
export function foreseeWindow(point: Point, mayShorten = true): Point {
  if (!point.open.burnIn || !isForeseeable(point)) return point;
  const sides = relaxationsOf(point);
  const needed = settledAfter(sides);
  const { choosesWindow } = engineOf(point.settings);
  if (needed > usualWindow.burnIn) {
    const longer = withWindow(point, needed);
    if (choosesWindow && (needed <= longestForeseen || trialSystems.most * weightOf(longer) < budget))
      return longer;
    const found = slowLengths(point, sides);
    return found ? refuse(point, found) : point;
  }
  const turning = Math.min(...sides.map((side) => side.turning));
  const duration = significant(Math.max(2 * needed, enoughTurns / turning), 2);
  const shortens = mayShorten && choosesWindow && point.open.duration && duration < usualWindow.duration / 2;
  return shortens ? withWindow(point, duration / 2, duration) : point;
}

/** The run with the averaged engine, and enough systems to show how often they change state. */
function trialOf(point: Point): Point {
  const { settings, open } = point;
  const sampleInterval = settings.duration === usualWindow.duration ? settings.sampleInterval : null;
  const trial = {
    ...point,
    settings: { ...settings, ...usualWindow, engine: "averaged" as const, sampleInterval },
  };
  const cheap = Math.floor(smallTrial / weightOf(trial));
  const systems = Math.min(trialSystems.most, Math.max(trialSystems.least, cheap, point.systems));
  return { ...trial, systems, open };
}

/**
 * Lengthens trial runs until their cells have either mixed between the states, or plainly stay in the one that they
 * are in. If the last trial is the run itself, its systems come along.
 */
export async function settleWindow(
  point: Point,
  measure: (trial: Point) => Promise<SystemResult[]>,
): Promise<{ point: Point; known?: SystemResult[] }> {
  if (!point.open.burnIn || isForeseeable(point)) return { point };
  let trial = trialOf(point);
  if (objectionTo(trial)) {
    throw new InputError("The averaged engine cannot tell how long this cell takes to settle. Give burnIn.");
  }
  checkPoint(trial);
  for (let spent = 0; ;) {
    const systems = await measure(trial);
    const found = unsettled(trial, systems);
    const { burnIn, duration } = trial.settings;
    if (!found) {
      const settled = withWindow(point, burnIn, point.open.duration ? duration : undefined);
      const isRun = Object.entries(settled.settings).every(
        ([name, value]) => value === trial.settings[name as never],
      );
      checkPoint(settled);
      return { point: settled, known: isRun ? systems : undefined };
    }
    // A few switches give only a rough estimate, so the window grows in stages.
    const next = significant(Math.min(4 * burnIn, Math.max(2 * burnIn, 1.2 * found.burnIn)), 2);
    const longer = {
      ...trial,
      settings: { ...trial.settings, burnIn: next, duration: 2 * next, sampleInterval: null },
    };
    spent += longer.systems * weightOf(longer);
    if (spent > budget || !engineOf(point.settings).choosesWindow) refuse(trial, found);
    trial = longer;
  }
}
