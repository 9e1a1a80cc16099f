import { mean, sampleStandardDeviation } from "simple-statistics";
import type { Warning } from "../numerics/warnings.js";
import { binCentres } from "../numerics/linspace.js";
import type { BlockResult, Trace } from "./block.js";
import { sampleTimes } from "./options.js";
import { sharesBath, type Point } from "./plan.js";
import { averagingWarnings, bathWarnings, driftWarnings } from "./warnings.js";

/** A mean across systems. The error is null for one system. */
export interface Estimate {
  mean: number;
  standardError: number | null;
}

export interface Estimates {
  mean: number[];
  standardError: (number | null)[];
}

export interface Run {
  /** ⟨x⟩ in µm, over the measured time. */
  meanLength: Estimate;
  /** The active fraction of Rac, over the measured time. */
  rac: Estimate;
  /** p(x) in 1/µm at the centres `x` of the bins. */
  histogram: { x: number[]; density: number[]; standardError: (number | null)[] };
  /** S_on/S_tot in each stathmin bin. The averaged engine assumes this profile; the particle engine measures it. */
  activeFraction: Estimates & { x: number[] };
  perSystem: { meanLength: number; rac: number }[];
  /** With `sampleInterval`: the first system. */
  trace?: Trace;
  /** With `sampleInterval`: all systems, at each time in s from the start of the run. */
  timeCourse?: { time: number[]; meanLength: Estimates; rac: Estimates };
  warnings: Warning[];
}

export const eachEstimate = ({ mean, standardError }: Estimates): Estimate[] =>
  mean.map((value, index) => ({ mean: value, standardError: standardError[index] }));

function estimate(values: number[]): Estimate {
  if (values.length === 1) return { mean: values[0], standardError: null };
  // Equal values have no error, not even that of rounding their sum.
  if (values.every((value) => value === values[0])) return { mean: values[0], standardError: 0 };
  return { mean: mean(values), standardError: sampleStandardDeviation(values) / Math.sqrt(values.length) };
}

function estimateColumns(rows: number[][]): Estimates {
  const columns = rows[0].map((_, column) => estimate(rows.map((row) => row[column])));
  return { mean: columns.map((each) => each.mean), standardError: columns.map((each) => each.standardError) };
}

/** Reduces a point's blocks, which are in the order of their index. */
export function summarise(point: Point, blocks: BlockResult[]): Run {
  const { cell, settings } = point;
  const systems = blocks.flatMap((block) => block.systems).slice(0, point.systems);
  const profiles = blocks
    .flatMap((block) => block.profiles)
    .slice(0, sharesBath(settings) ? Infinity : point.systems);
  const { mean: density, standardError } = estimateColumns(systems.map((system) => system.density));
  const activeFraction = estimateColumns(profiles);
  return {
    meanLength: estimate(systems.map((system) => system.meanLength)),
    rac: estimate(systems.map((system) => system.rac)),
    histogram: { x: binCentres(cell.cellLength, settings.histogramBins), density, standardError },
    activeFraction: { x: binCentres(cell.cellLength, cell.stathminBins), ...activeFraction },
    perSystem: systems.map(({ meanLength, rac }) => ({ meanLength, rac })),
    ...(settings.sampleInterval && {
      trace: blocks[0].trace,
      timeCourse: {
        time: sampleTimes(settings),
        meanLength: estimateColumns(systems.map((system) => system.lengthCourse)),
        rac: estimateColumns(systems.map((system) => system.racCourse)),
      },
    }),
    warnings: [
      ...driftWarnings(point, estimate(systems.map((system) => system.drift))),
      ...averagingWarnings(cell, settings),
      ...bathWarnings(point, density, activeFraction.mean),
    ],
  };
}
