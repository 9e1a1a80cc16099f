import { mean } from "simple-statistics";
import type { Cell } from "../model/cell.js";
import { Stream } from "../numerics/random.js";
import { JumpingSystem } from "./averaged/jumping.js";
import { SteppingSystem } from "./averaged/stepping.js";
import type { Engine } from "./engine.js";
import { sampleTimes, type Settings } from "./options.js";
import { ParticleSystems } from "./particle/systems.js";
import { blockSize, hasConstantRates, operationRate, sharesBath } from "./plan.js";
import { stagesOf, type Stage } from "./protocol.js";

/** Raise this whenever a change gives other numbers for the same seed: stored runs are found by it. */
export const engineVersions = { averaged: 1, particle: 1 };

/** A unit of work: the first `count` systems of a block. No system depends on those after it. */
export interface Block {
  cell: Cell;
  settings: Settings;
  block: number;
  count: number;
}

export interface Trace {
  /** In s from the start of the run. */
  time: number[];
  /** At each time, the length of each microtubule in µm. */
  lengths: number[][];
  rac: number[];
  /** The active share of all the cell's stathmin. */
  activeFraction: number[];
}

export interface SystemResult {
  meanLength: number;
  rac: number;
  /** The mean length in the second half of the measuring, less that in the first. */
  drift: number;
  density: number[];
  lengthCourse: number[];
  racCourse: number[];
}

export interface BlockResult {
  systems: SystemResult[];
  /** The active fraction by bin: one profile for each system, or for each batch in time of a shared bath. */
  profiles: number[][];
  trace?: Trace;
}

interface Moment {
  time: number;
  stage?: Stage;
  mark?: "half" | "sample" | "end";
}

function timeline(cell: Cell, settings: Settings): Moment[] {
  const { burnIn, duration } = settings;
  const moments: Moment[] = [
    ...stagesOf(cell, settings.protocol).map((stage) => ({ time: stage.time, stage })),
    ...sampleTimes(settings).map((time): Moment => ({ time, mark: "sample" })),
    { time: burnIn },
    { time: burnIn + duration / 2, mark: "half" },
    { time: burnIn + duration, mark: "end" },
  ];
  return moments.sort((a, b) => a.time - b.time);
}

/** Takes an engine through the timeline, pausing every `pause` simulated seconds to report. */
function follow(
  engine: Engine,
  moments: Moment[],
  { burnIn, pause, trace }: { burnIn: number; pause: number; trace?: Trace },
  report: (time: number) => void,
): SystemResult[] {
  const records = engine.systems.map(() => ({ firstHalf: 0, lengthCourse: [] as number[] }));
  const racCourse: number[] = [];
  let now = 0;
  for (const { time, stage, mark } of moments) {
    while (now < time) {
      const next = Math.min(time, now + pause);
      engine.advance(now, next, now >= burnIn);
      report((now = next));
    }
    if (stage) engine.apply(stage);
    if (mark === "half")
      engine.systems.forEach(({ tally }, index) => (records[index].firstHalf = tally.lengthTime));
    if (mark !== "sample") continue;
    const lengths = engine.systems.map(({ tips }) => tips.map(({ x }) => x));
    lengths.forEach((each, index) => records[index].lengthCourse.push(mean(each)));
    racCourse.push(engine.rac);
    trace?.time.push(time);
    trace?.lengths.push(lengths[0]);
    trace?.rac.push(engine.rac);
    trace?.activeFraction.push(engine.activeFraction());
  }
  return engine.systems.map(({ tally }, index) => {
    const times = tally.histogram();
    const measured = times.reduce((sum, time) => sum + time);
    return {
      meanLength: tally.lengthTime / measured,
      rac: Math.min(1, engine.racTime / measured),
      drift: (2 * (tally.lengthTime - 2 * records[index].firstHalf)) / measured,
      density: times.map((time) => (time / measured) * tally.binsPerLength),
      lengthCourse: records[index].lengthCourse,
      racCourse,
    };
  });
}

export function runBlock(
  { cell, settings, block, count }: Block,
  report: (share: number) => void,
): BlockResult {
  const { burnIn, duration, seed } = settings;
  const streams = Array.from(
    { length: count },
    (_, index) => new Stream(seed, block * blockSize(settings) + index),
  );
  const Averaged = hasConstantRates(settings) ? JumpingSystem : SteppingSystem;
  const makers: (() => Engine)[] =
    settings.engine === "particle"
      ? [() => new ParticleSystems(cell, settings, streams, new Stream(seed, `bath ${block}`))]
      : streams.map((stream) => () => new Averaged(cell, settings, stream));

  const moments = timeline(cell, settings);
  // Pauses are counted in simulated time, since a pause changes the random numbers that a tip draws.
  const pause = Math.max(3e7 / operationRate(cell, settings, 1), (burnIn + duration) / 1e9);
  const result: BlockResult = { systems: [], profiles: [] };
  if (block === 0 && settings.sampleInterval)
    result.trace = { time: [], lengths: [], rac: [], activeFraction: [] };
  makers.forEach((make, index) => {
    const engine = make();
    const course = { burnIn, pause, trace: index === 0 ? result.trace : undefined };
    const done = (time: number): void => report((index + time / (burnIn + duration)) / makers.length);
    result.systems.push(...follow(engine, moments, course, done));
    const parts = engine.profiles();
    if (sharesBath(settings)) result.profiles.push(...parts);
    else result.profiles.push(parts[0].map((_, bin) => mean(parts.map((part) => part[bin]))));
  });
  if (hasConstantRates(settings)) for (const system of result.systems) system.rac = settings.rac as number;
  return result;
}
