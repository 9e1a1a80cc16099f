import type { Piscina } from "piscina";
import { builtFile } from "./built.js";
import type { Progress } from "./options.js";
import type { Jobs } from "./worker.js";

export interface Hooks {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export type Runner = <Name extends keyof Jobs>(
  job: Name,
  input: Parameters<Jobs[Name]>[0],
) => Promise<ReturnType<Jobs[Name]>>;

/** A piece of work, which may hand a job to a thread. One that does not is left out of the time estimate. */
export interface Chore {
  weight: number;
  perform: (run: Runner) => Promise<void>;
}

const pools = new Map<number, Piscina>();

/** Idle threads stay for a while, with their tables and their compiled code, but do not keep Node running. */
async function poolOf(workers: number): Promise<Piscina> {
  const { Piscina } = await import("piscina");
  const options = {
    filename: builtFile("worker.js"),
    minThreads: 0,
    maxThreads: workers,
    idleTimeout: 60_000,
  };
  if (!pools.has(workers)) pools.set(workers, new Piscina({ ...options, execArgv: [], recordTiming: false }));
  return pools.get(workers)!;
}

/** Performs the chores in order, `workers` at a time. The first failure, or the signal, ends them all. */
export async function performAll(
  chores: Chore[],
  workers: number,
  { signal, onProgress }: Hooks,
): Promise<void> {
  const pool = await poolOf(workers);
  const failure = new AbortController();
  const stop = signal ? AbortSignal.any([signal, failure.signal]) : failure.signal;
  const lanes = Array.from({ length: Math.min(workers, chores.length) }, () => ({
    weight: 0,
    progress: new Float64Array(new SharedArrayBuffer(8)),
    // A signal for each lane, since Node warns about many listeners on one.
    signal: AbortSignal.any([stop]),
  }));
  const total = chores.reduce((sum, chore) => sum + chore.weight, 0);
  const started = performance.now();
  let [next, computed, skipped] = [0, 0, 0];

  const report = (): void => {
    const done = lanes.reduce((sum, lane) => sum + lane.weight * lane.progress[0], computed);
    const left = Math.max(0, total - skipped - done);
    const secondsLeft = done > 0 ? ((performance.now() - started) / 1000) * (left / done) : null;
    onProgress?.({ fraction: 1 - left / total, secondsLeft });
  };
  const timer = setInterval(() => void Promise.resolve().then(report).catch(fail), 200);
  const fail = (error: unknown): void => failure.abort(error);

  const drive = async (lane: (typeof lanes)[number]): Promise<void> => {
    while (next < chores.length && !stop.aborted) {
      const { weight, perform } = chores[next++];
      await perform((job, input) => {
        lane.weight = weight;
        return pool.run({ job, input, progress: lane.progress }, { signal: lane.signal });
      });
      if (lane.weight) computed += weight;
      else skipped += weight;
      lane.weight = lane.progress[0] = 0;
    }
  };
  await Promise.all(lanes.map((lane) => drive(lane).catch(fail)));
  clearInterval(timer);
  stop.throwIfAborted();
  onProgress?.({ fraction: 1, secondsLeft: 0 });
}
