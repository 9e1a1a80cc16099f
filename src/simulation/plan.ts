// How a run is cut into blocks, what it costs, and whether it is too large.
import type { Cell } from "../model/cell.js";
import { rateLaw, ratesAtRatio } from "../model/rates.js";
import { InputError, within } from "../numerics/checks.js";
import { longestStep } from "./averaged/stepping.js";
import { sampleCount, usesFeedback, type Settings } from "./options.js";
import { checkScheme, particleCount } from "./particle/scheme.js";
import { profileBatches } from "./particle/systems.js";
import { stagesOf } from "./protocol.js";

/** One run: a `simulate`, or a row of a sweep. */
export interface Point {
  cell: Cell;
  settings: Settings;
  systems: number;
}

/** An operation takes about a nanosecond, so this is some weeks on one core. */
const mostOperations = 1e15;
const mostNumbers = 2e7;

export const sharesBath = (settings: Settings): boolean =>
  settings.engine === "particle" && !usesFeedback(settings);

export const hasConstantRates = ({ rac, protocol }: Settings): boolean =>
  rac !== "feedback" && protocol.length === 0;

/** Systems in a unit of work. It is fixed, so that no result depends on how the work is spread. */
export function blockSize(settings: Settings): number {
  return settings.engine === "averaged" ? 10 : sharesBath(settings) ? 100 : 1;
}

/** At most how often a tip turns, in 1/s. */
function turningRate(cell: Cell): number {
  const walls = ratesAtRatio(cell, 0).growthVelocity / cell.cellLength;
  return rateLaw(cell, "fluctuating")(cell.stathminRatio, 1).catastropheRate + walls;
}

/** Roughly the operations that a block of `count` systems needs for a simulated second. */
export function operationRate(cell: Cell, settings: Settings, count: number): number {
  const tips = cell.microtubules * count;
  if (settings.engine === "particle") {
    // Counting the particles in every bin costs as much as moving them.
    return (200 + particleCount(cell) * (0.6 + Math.min(0.7, tips / 10)) + 20 * tips) / cell.timeStep;
  }
  return tips * (100 * turningRate(cell) + (hasConstantRates(settings) ? 1e-3 : 80 / longestStep(cell)));
}

/** Refuses a run that cannot be done, and returns the operations of each of its systems. */
export function checkPoint({ cell, settings, systems }: Point): number {
  const stages = stagesOf(cell, settings.protocol);
  const end = settings.burnIn + settings.duration;
  const count = Math.min(systems, blockSize(settings));
  if (settings.engine === "particle") {
    checkScheme(cell);
    for (const stage of stages.slice(1)) within(`protocol at ${stage.time} s`, () => checkScheme(stage.cell));
    if (settings.duration < 2 * profileBatches * cell.timeStep) {
      throw new InputError(
        `duration is ${settings.duration} s, but must be at least ${2 * profileBatches} steps of ${cell.timeStep} s.`,
      );
    }
  }
  const tips = Math.max(...stages.map((stage) => stage.cell.microtubules));
  const samples = sampleCount(settings);
  checkSize(
    systems * (settings.histogramBins + cell.stathminBins + 2 * samples) + samples * tips,
    "Lower systems or the number of bins, or raise sampleInterval.",
  );
  let operations = systems * samples * tips;
  stages.forEach((stage, index) => {
    const lasts = (stages[index + 1]?.time ?? end) - stage.time;
    operations += (lasts * operationRate(stage.cell, settings, count) * systems) / count;
  });
  const most = settings.engine === "particle" ? mostOperations : mostOperations / 100;
  if (operations > most) {
    throw new InputError(
      `This run needs about ${operations.toExponential(0)} operations, but the limit is ${most.toExponential(0)}. ` +
        "Shorten it, lower systems or microtubules, or look for a rate that is far too fast.",
    );
  }
  return 1e4 + operations / systems;
}

export function checkSize(numbers: number, advice: string): void {
  if (numbers <= mostNumbers) return;
  throw new InputError(`This would hold ${numbers} numbers, but the limit is ${mostNumbers}. ${advice}`);
}
