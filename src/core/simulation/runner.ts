// Who does the work. The core does it on the caller's thread, and Node plugs in its workers.
import type { Report } from "./engine.js";
import { measureSystems } from "./measuring.js";
import type { Progress, WorkOptions } from "./options.js";
import { recordPhases } from "./phases.js";
import { awaitSwitches } from "./switches.js";

/** Each takes plain data, returns plain data, and reports the share of it that is done. */
export const jobs = { measureSystems, awaitSwitches, recordPhases };

export type Jobs = typeof jobs;

export type Delegate = <Name extends keyof Jobs>(
  job: Name,
  input: Parameters<Jobs[Name]>[0],
) => Promise<ReturnType<Jobs[Name]>>;

/** Some work, which may delegate jobs. One that does not is left out of the time estimate. */
export interface Chore {
  weight: number;
  perform: (delegate: Delegate) => Promise<void>;
}

export type Hooks = Pick<WorkOptions, "signal" | "onProgress">;

export interface Runner {
  /** How many chores it performs at a time. */
  workers: number;
  /** The first failure, or the signal, ends them all. */
  performAll(chores: Chore[]): Promise<void>;
}

/** From the weights that were computed, that needed no computing, and in all. */
export function progressOf(computed: number, skipped: number, total: number, started: number): Progress {
  const left = Math.max(0, total - skipped - computed);
  const secondsLeft = computed > 0 ? ((performance.now() - started) / 1000) * (left / computed) : null;
  return { fraction: 1 - left / total, secondsLeft };
}

export function serialRunner({ signal, onProgress }: Hooks): Runner {
  const checkSignal: Report = () => signal?.throwIfAborted();
  return {
    workers: 1,
    async performAll(chores) {
      const total = chores.reduce((sum, { weight }) => sum + weight, 0);
      const started = performance.now();
      let computed = 0;
      let paused = started;
      for (const { weight, perform } of chores) {
        checkSignal(0);
        await perform(async (job, input) => jobs[job](input as never, checkSignal) as never);
        onProgress?.(progressOf((computed += weight), 0, total, started));
        if (performance.now() - paused < 50) continue;
        // A page can draw, and hear a click, only between tasks.
        await new Promise((resume) => setTimeout(resume));
        paused = performance.now();
      }
    },
  };
}
