import { sum } from "simple-statistics";
import { InputError } from "../input/checks.js";
import { estimateRatio, type Estimate } from "./estimates.js";
import type { Phase } from "./phases.js";

export interface TrackStatistics {
  region: string;
  /** In µm/s: the distance grown over the time in growth. Each is null where no tip was seen doing that. */
  growthVelocity: Estimate | null;
  /** In 1/s of growth. Those that the cell edge forces are not counted. */
  catastropheRate: Estimate | null;
  /** In 1/s of shrinkage. Those at the centrosome are not counted. */
  rescueRate: Estimate | null;
  /** The share of the time that tips spend growing. */
  growingShare: Estimate | null;
}

const growing = ({ state }: Phase): number => Number(state === "growing");
const lasts = ({ startTime, endTime }: Phase): number => endTime - startTime;

/** Few events can agree by chance, so the error is at least that of counting them. */
function eventRate(events: number[], times: number[]): Estimate | null {
  const rate = estimateRatio(events, times);
  const counting = Math.sqrt(Math.max(1, sum(events))) / sum(times);
  return rate && { mean: rate.mean, standardError: Math.max(rate.standardError ?? 0, counting) };
}

/**
 * What a microscopist reports of tracks, for each region. Errors come from the spread between systems,
 * or between microtubules if there is one system.
 * @example trackStatistics(await tracks(cell, { rac: 1, borders: [5, 9] }))
 */
export function trackStatistics(phases: readonly Phase[]): TrackStatistics[] {
  if (!Array.isArray(phases) || !phases.every((phase) => typeof phase?.endTime === "number")) {
    throw new InputError("trackStatistics takes the rows that tracks gives (is an await missing?).");
  }
  const unit = phases.some(({ system }) => system !== phases[0].system) ? "system" : "microtubule";
  const places = new Map(
    [...new Set(phases.map((phase) => phase[unit]))].map((group, place) => [group, place]),
  );
  const regions = [...new Set(phases.map(({ region }) => region))];
  regions.sort((a, b) => parseFloat(a!) - parseFloat(b!));
  return regions.map((region) => {
    const inside: Phase[] = phases.filter((phase) => phase.region === region);
    const sums = (term: (phase: Phase) => number): number[] => {
      const totals = new Array<number>(places.size).fill(0);
      for (const phase of inside) totals[places.get(phase[unit])!] += term(phase);
      return totals;
    };
    const endings = (cause: Phase["endedBy"]): number[] => sums(({ endedBy }) => Number(endedBy === cause));
    const grown = sums((phase) => growing(phase) * (phase.to - phase.from));
    const inGrowth = sums((phase) => growing(phase) * lasts(phase));
    const inShrinkage = sums((phase) => (1 - growing(phase)) * lasts(phase));
    return {
      region: region ?? "whole cell",
      growthVelocity: estimateRatio(grown, inGrowth),
      catastropheRate: eventRate(endings("catastrophe"), inGrowth),
      rescueRate: eventRate(endings("rescue"), inShrinkage),
      growingShare: estimateRatio(inGrowth, sums(lasts)),
    };
  });
}
