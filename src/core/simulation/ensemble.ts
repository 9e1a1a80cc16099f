// Runs points: takes what a store has, and has the missing systems run.
import type { Warning } from "../input/warnings.js";
import { engines } from "./engines.js";
import { blocksOf, checkPoints } from "./limits.js";
import type { SystemResult } from "./measuring.js";
import { recipeOf, type Piece, type Point, type Recipe } from "./point.js";
import type { Chore, Runner } from "./runner.js";
import { summarise, type Run } from "./summary.js";

export interface Store {
  /** Whether it holds any work of this run. */
  has(recipe: Recipe): Promise<boolean>;
  /** The piece's systems in order, with a gap for each that is missing. */
  read(piece: Piece): Promise<{ systems: (SystemResult | undefined)[]; warnings: Warning[] }>;
  write(piece: Piece, systems: SystemResult[]): Promise<void>;
}

export interface Workplace {
  runner: Runner;
  store?: Store;
  /** Picks the blocks to do by their place among all. With it, no point has a result. */
  only?: (place: number) => boolean;
}

/** No system depends on the others in its piece, so a block can be cut to give idle workers a share. */
function cut({ from, to }: { from: number; to: number }, parts: number): { from: number; to: number }[] {
  const count = Math.min(parts, to - from);
  const border = (part: number): number => from + Math.round((part * (to - from)) / count);
  return Array.from({ length: count }, (_, part) => ({ from: border(part), to: border(part + 1) }));
}

/** In operations, about 20 ms. A smaller piece costs more to hand over, with its tables, than to do. */
const smallPiece = 2e7;

/** Stored work counts for more than a better window, which the run's warning will still name. */
async function preferStored(point: Point, store?: Store): Promise<Point> {
  const usual = point.usual && { ...point, settings: point.usual };
  return usual && (await store?.has(recipeOf(usual))) ? usual : point;
}

export async function runPoints(given: Point[], { runner, store, only }: Workplace): Promise<Run[]> {
  const points = await Promise.all(given.map((point) => preferStored(point, store)));
  const weights = checkPoints(points);
  let place = 0;
  const blocks = points.map((point, index) =>
    blocksOf(point, store || only ? 0 : smallPiece / weights[index]).filter(() => only?.(place++) ?? true),
  );
  const parts = Math.max(1, Math.floor(runner.workers / blocks.flat().length));
  const runs: Run[] = [];
  const chores = points.flatMap((point, index) => {
    const recipe = recipeOf(point);
    const ranges = blocks[index].flatMap((block) => cut(block, parts));
    let results: SystemResult[] = [];
    const notices = new Map<string, Warning>();
    let unfinished = ranges.length;
    return ranges.map((range): Chore => ({
      weight: weights[index] * (range.to - range.from),
      async perform(delegate) {
        const kept = await store?.read({ ...recipe, ...range });
        const isKept = (system: number): SystemResult | undefined => kept?.systems[system - range.from];
        for (const warning of kept?.warnings ?? []) notices.set(warning.code, warning);
        for (let from = range.from, to; from < range.to; from = to) {
          for (to = from + 1; to < range.to && !isKept(from) && !isKept(to);) to++;
          const piece = { ...recipe, from, to };
          const systems = isKept(from) ? [isKept(from)!] : await delegate("measureSystems", piece);
          if (!isKept(from)) await store?.write(piece, systems);
          if (!only) systems.forEach((system, offset) => (results[from + offset] = system));
        }
        if (--unfinished > 0 || only) return;
        runs[index] = summarise(point, results, engines[point.settings.engine], [...notices.values()]);
        results = [];
      },
    }));
  });
  await runner.performAll(chores);
  return runs;
}
