import type { Cell } from "../model/cell.js";
import { Stream } from "../numerics/random.js";
import { SteppingSystem } from "./averaged/stepping.js";

export interface Watch {
  cell: Cell;
  state: "high" | "low";
  maxTime: number;
  seed: number;
  /** The indices of the systems. */
  from: number;
  to: number;
}

/** The Rac levels below which the high state is lost, and above which it is back. */
const [lost, regained] = [0.05, 0.5];
/**
 * In lifetimes of active Rac. One stray contact lifts Rac above `regained` for less than 0.7 of them,
 * so staying there this long needs contacts that sustain each other.
 */
const sustained = 2;
const checksPerLifetime = 50;

/** For each system, when it left its state, or null if it had not by `maxTime`. */
export function awaitSwitches(watch: Watch, report: (share: number) => void): (number | null)[] {
  const { cell, state, maxTime, seed, from, to } = watch;
  const interval = Math.min(1 / cell.racDeactivationRate / checksPerLifetime, maxTime / 1000);
  const settings = { rac: "feedback", start: state === "high" ? "long" : "short", histogramBins: 1 } as const;
  return Array.from({ length: to - from }, (_, index) => {
    const system = new SteppingSystem(cell, settings, new Stream(seed, from + index));
    system.apply({ time: 0, cell });
    for (let time = 0, lastLow = 0; time < maxTime;) {
      const next = Math.min(maxTime, time + interval);
      system.advance(time, next, false);
      time = next;
      if (system.rac <= regained) lastLow = time;
      if (state === "high" ? system.rac < lost : (time - lastLow) * cell.racDeactivationRate >= sustained)
        return time;
      report((index + time / maxTime) / (to - from));
    }
    return null;
  });
}
