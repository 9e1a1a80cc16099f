import { checkChoice, checkNames, checkNumber, InputError, quote } from "../input/checks.js";
import { tidied } from "../input/digits.js";
import type { Inputs, Overrides } from "../model/cell.js";
import { theories, type Theory } from "../model/theories.js";
import { checkSeed } from "../numerics/random.js";
import { checkProtocol, checkRacMode, type ProtocolStep, type Step } from "./protocol.js";

export interface Progress {
  /** The share of the work that is done, from 0 to 1. */
  fraction: number;
  /** Null until there is something to judge it by. */
  secondsLeft: number | null;
}

export interface WorkOptions {
  /** The number of independent cells, 100 by default. */
  systems?: number;
  /** A whole number, 1 by default. The same seed gives the same result. */
  seed?: number;
  /** The number of threads, by default one for each core. It never changes a result. */
  workers?: number;
  /** Stops the run when it is aborted. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** `Values` are what a protocol may set. */
export interface SimulationOptions<Values = Inputs> extends WorkOptions {
  /** A fixed active fraction of Rac from 0 to 1, or "feedback" for the closed loop. */
  rac: number | "feedback";
  /** Tips at 0 and Rac off, or tips at the edge and Rac on. Required with "feedback", and otherwise "short". */
  start?: "short" | "long";
  /** "averaged" (the default) is fast; "particle" is the paper's own scheme. */
  engine?: "averaged" | "particle";
  /** The rates of the averaged engine: "fluctuating" (the default) has the noise of stathmin, and "mean-field" has none. */
  theory?: Theory;
  /** The time in s before measuring begins. By default it is 10,000, or what the cell needs at fixed Rac; with a protocol it is 0. */
  burnIn?: number;
  /** The time in s that is measured: 20,000 by default, or less where tips turn very fast. */
  duration?: number;
  /** 50 by default. */
  histogramBins?: number;
  /** The time in s between the samples of `trace` and `timeCourse`. */
  sampleInterval?: number;
  /** Steps and ramps during the run. */
  protocol?: readonly ProtocolStep<Values>[];
  /** A folder that keeps finished work, so that no part of a run is done twice. */
  store?: string;
}

/** The options with numbers alone in their protocol, as programs have always read them. */
export type NumericOptions = SimulationOptions<Overrides>;

/** The options that decide what a block of systems gives. */
export interface Settings {
  rac: number | "feedback";
  start: "short" | "long";
  engine: "averaged" | "particle";
  burnIn: number;
  duration: number;
  histogramBins: number;
  sampleInterval: number | null;
  seed: number;
  protocol: Step[];
  /** Absent at its default, and so no part of a stored run's identity. */
  theory?: "mean-field";
}

export const workOptions = ["systems", "seed", "workers", "signal", "onProgress"];
export const timeOptions = ["burnIn", "duration", "sampleInterval"];
export const simulationOptions = [
  "rac",
  "start",
  "engine",
  "theory",
  ...timeOptions,
  "histogramBins",
  "protocol",
  "store",
];
/** The options that a grid may vary. */
export const gridOptions = [
  "rac",
  "start",
  "engine",
  "theory",
  "burnIn",
  "duration",
  "systems",
  "seed",
] as const;
export const timeRange = { min: 1e-6, max: 1e10, unit: "s" };

export function checkWork(options: WorkOptions): { systems: number; seed: number; workers?: number } {
  const { systems = 100, workers, signal, onProgress } = options;
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
    throw new InputError(`signal is ${quote(signal)}, but must be the signal of an AbortController.`);
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new InputError(`onProgress is ${quote(onProgress)}, but must be a function.`);
  }
  return {
    systems: checkNumber("systems", systems, { min: 1, max: 100_000, integer: true }),
    seed: checkSeed(options.seed),
    workers:
      workers === undefined ? workers : checkNumber("workers", workers, { min: 1, max: 256, integer: true }),
  };
}

export function checkSettings(options: SimulationOptions): Settings {
  checkNames("option", options, [...simulationOptions, ...workOptions]);
  const rac = checkRacMode(options.rac);
  if (rac === "feedback" && options.start === undefined) {
    throw new InputError(
      'With rac "feedback", give start as "short" or "long": the result can depend on it.',
    );
  }
  const { start = "short", engine = "averaged", histogramBins = 50, protocol = [], sampleInterval } = options;
  const { burnIn = protocol?.length ? 0 : 10_000, duration = 20_000 } = options;
  checkNumber("burnIn", burnIn, { ...timeRange, min: 0 });
  checkNumber("duration", duration, { ...timeRange, min: Math.max(timeRange.min, burnIn / 1e9) });
  return {
    rac,
    start: checkChoice("start", start, ["short", "long"]),
    engine: checkChoice("engine", engine, ["averaged", "particle"]),
    burnIn,
    duration,
    histogramBins: checkNumber("histogramBins", histogramBins, { min: 1, max: 10_000, integer: true }),
    sampleInterval:
      sampleInterval === undefined
        ? null
        : checkNumber("sampleInterval", sampleInterval, { min: duration / 1e6, max: duration, unit: "s" }),
    seed: checkSeed(options.seed),
    protocol: checkProtocol(protocol, burnIn + duration),
    ...(checkChoice("theory", options.theory ?? "fluctuating", theories) === "mean-field" && {
      theory: "mean-field",
    }),
  };
}

/** Whether Rac follows the tips at any time of the run. */
export function usesFeedback({ rac, protocol }: Settings): boolean {
  return rac === "feedback" || protocol.some(({ set }) => set.rac === "feedback");
}

export const hasConstantRates = ({ rac, protocol }: Settings): boolean =>
  rac !== "feedback" && protocol.length === 0;

export const theoryOf = (settings: Settings): Theory => settings.theory ?? "fluctuating";

export function sampleCount({ duration, sampleInterval }: Settings): number {
  return sampleInterval === null ? 0 : Math.floor(duration / sampleInterval + 1e-9) + 1;
}

/** From the end of the burn-in to the end of the run, in s. */
export function sampleTimes(settings: Settings): number[] {
  return Array.from({ length: sampleCount(settings) }, (_, index) => {
    const elapsed = tidied(index * settings.sampleInterval!);
    return settings.burnIn + Math.min(settings.duration, elapsed);
  });
}
