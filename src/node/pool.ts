import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";
import { progressOf, type Chore, type Hooks, type Runner } from "../core/simulation/runner.js";
import { builtFile } from "../notebook/package.js";

const pools = new Map<number, Piscina>();

/** Idle threads stay for a while, with their tables and their compiled code, but do not keep Node running. */
async function poolOf(workers: number): Promise<Piscina> {
  const { Piscina } = await import("piscina");
  const options = {
    filename: builtFile("node/worker.js"),
    minThreads: 0,
    maxThreads: workers,
    idleTimeout: 60_000,
  };
  if (!pools.has(workers)) pools.set(workers, new Piscina({ ...options, execArgv: [], recordTiming: false }));
  return pools.get(workers)!;
}

/** Performs the chores in order, `workers` at a time. The first failure, or the signal, ends them all. */
async function performAll(chores: Chore[], workers: number, { signal, onProgress }: Hooks): Promise<void> {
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
    onProgress?.(progressOf(done, skipped, total, started));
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

/** By default there is a thread for each core. */
export function threadRunner(workers = Math.min(256, availableParallelism()), hooks: Hooks = {}): Runner {
  return { workers, performAll: (chores) => performAll(chores, workers, hooks) };
}
