// What a run costs, and whether it is too large.
import { InputError } from "../input/checks.js";
import { mostPoints } from "../model/grid.js";
import { engines } from "./engines.js";
import { sampleCount } from "./options.js";
import type { Point } from "./point.js";
import { stagesOf } from "./protocol.js";

const mostNumbers = 2e7;
const mostBlocks = 1e6;

function checkSize(numbers: number, advice: string): void {
  if (numbers <= mostNumbers) return;
  throw new InputError(`This would hold ${numbers} numbers, but the limit is ${mostNumbers}. ${advice}`);
}

/** Refuses a run that cannot be done, and returns the operations of each of its systems. */
function checkPoint({ cell, settings, systems }: Point): number {
  const engine = engines[settings.engine];
  const stages = stagesOf(cell, settings.protocol);
  engine.check(stages, settings);
  const tips = Math.max(...stages.map((stage) => stage.cell.microtubules));
  const samples = sampleCount(settings);
  checkSize(
    systems * (settings.histogramBins + cell.stathminBins + 2 * samples) + samples * tips,
    "Lower systems or the number of bins, or raise sampleInterval.",
  );
  const end = settings.burnIn + settings.duration;
  const count = Math.min(systems, engine.blockSize);
  let operations = systems * samples * tips;
  stages.forEach((stage, index) => {
    const lasts = (stages[index + 1]?.time ?? end) - stage.time;
    operations += (lasts * engine.cost(stage.cell, settings, count) * systems) / count;
  });
  if (operations > engine.mostOperations) {
    throw new InputError(
      `This run needs about ${operations.toExponential(0)} operations, but the limit is ${engine.mostOperations.toExponential(0)}. ` +
        "Shorten it, lower systems or microtubules, or look for a rate that is far too fast.",
    );
  }
  return 1e4 + operations / systems;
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
  if (sum(({ settings, systems }) => systems / engines[settings.engine].blockSize) > mostBlocks) {
    throw new InputError(
      `The sweep has more than ${mostBlocks} blocks of systems. Sweep fewer points at a time.`,
    );
  }
  return weights;
}

/** The systems of each of a point's blocks. Where they run one by one, blocks are joined up to `joinedSize`. */
export function blocksOf({ settings, systems }: Point, joinedSize = 0): { from: number; to: number }[] {
  const { blockSize, together } = engines[settings.engine];
  const size = together ? blockSize : Math.max(blockSize, Math.floor(joinedSize));
  return Array.from({ length: Math.ceil(systems / size) }, (_, block) => ({
    from: block * size,
    to: Math.min(systems, (block + 1) * size),
  }));
}

/** Roughly the seconds that each block takes on one core, in the order of their places. */
export function blockSeconds(points: Point[]): number[] {
  const weights = checkPoints(points);
  return points.flatMap((point, index) =>
    blocksOf(point).map(({ from, to }) => 1e-9 * weights[index] * (to - from)),
  );
}
