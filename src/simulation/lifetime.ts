import type { Cell } from "../model/cell.js";
import { checkChoice, checkNames, checkNumber } from "../numerics/checks.js";
import type { Warning } from "../numerics/warnings.js";
import { censoredMean, type CensoredMean } from "../numerics/survival.js";
import { checkWork, timeRange, workOptions, type WorkOptions } from "./options.js";
import { blockSize, checkPoint } from "./plan.js";
import { makePoint } from "./points.js";
import { performAll, type Chore } from "./pool.js";
import { averagingWarnings } from "./warnings.js";

export interface LifetimeOptions extends WorkOptions {
  /** "high" starts long and ends when Rac falls below 0.05; "low" starts short and ends when Rac has stayed above 0.5 for 2/k_off,R. */
  state: "high" | "low";
  /** How long to wait for each system, in s. */
  maxTime: number;
}

export interface Lifetime extends CensoredMean {
  warnings: Warning[];
}

export function checkLifetime(options: LifetimeOptions): void {
  checkNames("option", options, ["state", "maxTime", ...workOptions]);
  checkChoice("state", options.state, ["high", "low"]);
  checkNumber("maxTime", options.maxTime, timeRange);
  checkWork(options);
}

export async function measureLifetime(given: Cell, options: LifetimeOptions): Promise<Lifetime> {
  const { state, maxTime } = options;
  const { systems, seed, workers } = checkWork(options);
  const point = makePoint(given, { rac: "feedback", start: "long", burnIn: 0, duration: maxTime, systems });
  checkPoint(point);
  const { cell, settings } = point;
  const size = blockSize(settings);
  const blocks: (number | null)[][] = [];
  const chores = Array.from({ length: Math.ceil(systems / size) }, (_, block): Chore => {
    const [from, to] = [block * size, Math.min(systems, (block + 1) * size)];
    return {
      weight: to - from,
      perform: async (run) =>
        void (blocks[block] = await run("awaitSwitches", { cell, state, maxTime, seed, from, to })),
    };
  });
  await performAll(chores, workers, options);
  return { ...censoredMean(blocks.flat(), maxTime), warnings: averagingWarnings(cell, settings) };
}
