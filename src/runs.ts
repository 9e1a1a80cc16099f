// The simulation as users call it: with a progress bar, the kernel's interrupt, a store, and its warnings shown.
import { openStore } from "./files/store.js";
import { supervise } from "./jupyter/supervise.js";
import type { Cell } from "./model/cell.js";
import { announce } from "./numerics/warnings.js";
import {
  checkLifetime,
  measureLifetime,
  type Lifetime,
  type LifetimeOptions,
} from "./simulation/lifetime.js";
import { checkWork, type SimulationOptions } from "./simulation/options.js";
import type { Point } from "./simulation/plan.js";
import { checkPoints, gridPoints, makePoint, runPoints, type Grid, type Means } from "./simulation/points.js";
import type { Run } from "./simulation/summary.js";

export interface SweepRow extends Run {
  parameters: Cell;
}

export async function runSupervised(
  points: Point[],
  options: Partial<SimulationOptions>,
  only?: Means["only"],
): Promise<Run[]> {
  const { workers } = checkWork(options);
  checkPoints(points);
  const store = options.store === undefined ? undefined : await openStore(options.store);
  const runs = await supervise("Simulating", options, (hooks) =>
    runPoints(points, { workers, store, only, ...hooks }),
  );
  announce(runs);
  return runs;
}

/**
 * Simulates an ensemble of cells on all cores. Lengths are in µm and times in s.
 * @example
 * const run = await simulate(parameters(), { rac: "feedback", start: "long" });
 * run.meanLength; // { mean, standardError }
 */
export async function simulate(cell: Cell, options: SimulationOptions): Promise<Run> {
  return (await runSupervised([makePoint(cell, options)], options))[0];
}

/**
 * Simulates every combination of the values in `grid`, and gives a row for each.
 * @example await sweep(parameters(), { stathminRatio: [0.4, 0.45], microtubules: [1, 10] }, { rac: 1 })
 */
export async function sweep(cell: Cell, grid: Grid, options: SimulationOptions): Promise<SweepRow[]> {
  const points = gridPoints(cell, grid, options);
  const runs = await runSupervised(points, options);
  return runs.map((run, index) => ({ parameters: points[index].cell, ...run }));
}

/**
 * How long the closed loop stays in its high or its low state, in s, by the averaged engine.
 * @example await lifetime(parameters({ stathminRatio: 0.46, microtubules: 5 }), { state: "high", maxTime: 1e5 })
 */
export async function lifetime(cell: Cell, options: LifetimeOptions): Promise<Lifetime> {
  checkLifetime(options);
  const result = await supervise("Waiting for switches", options, (hooks) =>
    measureLifetime(cell, { ...options, ...hooks }),
  );
  announce([result]);
  return result;
}
