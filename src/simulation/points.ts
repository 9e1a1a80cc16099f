import type { Cell, Overrides } from "../model/cell.js";
import { parameters } from "../model/parameters.js";
import { inputTable } from "../model/table.js";
import { checkNames, InputError, quote, within } from "../numerics/checks.js";
import type { Block, BlockResult } from "./block.js";
import { checkSettings, checkWork, sampleCount, type SimulationOptions } from "./options.js";
import { blockSize, checkPoint, checkSize, type Point } from "./plan.js";
import { performAll, type Chore, type Hooks } from "./pool.js";
import { summarise, type Run } from "./summary.js";

/** The values to try for each parameter. Every combination is run, and the last name varies fastest. */
export type Grid = { readonly [Name in keyof Overrides]?: readonly Exclude<Overrides[Name], undefined>[] };

export interface Store {
  read(block: Block): Promise<BlockResult | null>;
  write(block: Block, result: BlockResult): Promise<void>;
}

export interface Means extends Hooks {
  workers: number;
  store?: Store;
  /** Picks the blocks to do by their place among all. A point that lacks any has no result. */
  only?: (place: number) => boolean;
}

const mostPoints = 10_000;
const mostBlocks = 1e6;

/** Every combination of the lists in `grid`. */
export function combinations(grid: object, known: string[]): Record<string, unknown>[] {
  checkNames("grid parameter", grid, known);
  if ("stathmin" in grid && "stathminRatio" in grid)
    throw new InputError("Vary stathmin or stathminRatio, not both.");
  let rows: Record<string, unknown>[] = [{}];
  for (const [name, given] of Object.entries(grid)) {
    const values = ArrayBuffer.isView(given) ? Array.from(given as Float64Array) : given;
    if (!Array.isArray(values) || values.length === 0) {
      throw new InputError(
        `The grid's ${name} is ${quote(values)}, but must be a list of one or more values.`,
      );
    }
    if (rows.length * values.length > mostPoints)
      throw new InputError(`The grid has more than ${mostPoints} points.`);
    rows = rows.flatMap((row) => Array.from(values, (value) => ({ ...row, [name]: value })));
  }
  return rows;
}

export function makePoint(overrides: Overrides, options: SimulationOptions): Point {
  return {
    cell: parameters(overrides),
    settings: checkSettings(options),
    systems: checkWork(options).systems,
  };
}

export function gridPoints(cell: Cell, grid: Grid, options: SimulationOptions): Point[] {
  const base = makePoint(cell, options);
  return combinations(grid, Object.keys(inputTable)).map((row) => ({
    ...base,
    cell: within("In the grid", () => parameters({ ...base.cell, ...row })),
  }));
}

/** Refuses work that cannot be done, and returns the weight of a system at each point. */
export function checkPoints(points: Point[]): number[] {
  if (points.length > mostPoints) throw new InputError(`The grid has more than ${mostPoints} points.`);
  const sum = (size: (point: Point) => number): number => points.reduce((all, point) => all + size(point), 0);
  const weights = points.map(checkPoint);
  checkSize(
    sum(({ cell, settings, systems }) => {
      const curves = settings.histogramBins + cell.stathminBins;
      return 2 * systems + 3 * curves + sampleCount(settings) * (8 + cell.microtubules);
    }),
    "Sweep fewer points at a time.",
  );
  if (sum(({ settings, systems }) => systems / blockSize(settings)) > mostBlocks) {
    throw new InputError(
      `The sweep has more than ${mostBlocks} blocks of systems. Sweep fewer points at a time.`,
    );
  }
  return weights;
}

/** Roughly the seconds that each stored block takes on one core, in the order of their places. */
export function blockSeconds(points: Point[]): number[] {
  const weights = checkPoints(points);
  return points.flatMap(({ settings, systems }, index) => {
    const size = blockSize(settings);
    return new Array<number>(Math.ceil(systems / size)).fill(1e-9 * weights[index] * Math.min(size, systems));
  });
}

export async function runPoints(points: Point[], { workers, store, only, ...hooks }: Means): Promise<Run[]> {
  const weights = checkPoints(points);
  const runs: Run[] = [];
  const chores = points.flatMap((point, index) => {
    const { cell, settings, systems } = point;
    const size = blockSize(settings);
    const results: BlockResult[] = [];
    let missing = Math.ceil(systems / size);
    return Array.from({ length: missing }, (_, block): Chore => {
      // A stored block is whole, so that a later call can ask for more systems.
      const count = store ? size : Math.min(size, systems - block * size);
      const unit = { cell, settings, block, count };
      return {
        weight: weights[index] * count,
        async perform(run) {
          const kept = await store?.read(unit);
          const result = kept ?? (await run("runBlock", unit));
          if (!kept) await store?.write(unit, result);
          if (only) return;
          results[block] = result;
          if (--missing === 0) runs[index] = summarise(point, results.splice(0));
        },
      };
    });
  });
  await performAll(only ? chores.filter((_, place) => only(place)) : chores, workers, hooks);
  return runs;
}
