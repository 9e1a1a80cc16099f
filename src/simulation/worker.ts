// What a worker thread can be asked to do. Each job reports the share of it that is done.
import { runBlock } from "./block.js";
import { awaitSwitches } from "./switches.js";

const jobs = { runBlock, awaitSwitches };

export type Jobs = typeof jobs;

export interface Task<Name extends keyof Jobs> {
  job: Name;
  input: Parameters<Jobs[Name]>[0];
  /** One number in shared memory. */
  progress: Float64Array;
}

export default function work({ job, input, progress }: Task<keyof Jobs>): unknown {
  return jobs[job](input as never, (share) => (progress[0] = share));
}
