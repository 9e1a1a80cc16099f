import type { Cell, Overrides } from "../model/cell.js";
import { checkOverrides, checkRac, parameters } from "../model/parameters.js";
import { inputTable } from "../model/table.js";
import { checkChoice, checkNames, checkNumber, InputError, quote, within } from "../numerics/checks.js";

export interface ProtocolStep {
  /** When the change happens or begins, in s from the start of the run. */
  time: number;
  /** When a linear ramp from the current values ends. Without it the change is a step. */
  until?: number;
  /** Concentrations, rates, `microtubules`, and `rac`: a level to hold, or "feedback" to let go from the current one. */
  set: Overrides & { rac?: number | "feedback" };
}

/** What holds from `time` on. Rac is let go, or moved the share `pull` of the way to `target` and held there. */
export interface Stage {
  time: number;
  cell: Cell;
  rac?: "feedback" | { target: number; pull: number };
}

/** A ramp is a staircase of this many stairs, each at the ramp's value in its middle. */
const stairs = 256;
const mostStages = 10_000;

export function checkRacMode(rac: unknown): number | "feedback" {
  return typeof rac === "string" ? checkChoice("rac, as text,", rac, ["feedback"] as const) : checkRac(rac);
}

function checkStep(step: ProtocolStep, end: number): ProtocolStep {
  checkNames("field", step, ["time", "until", "set"]);
  const time = checkNumber("time", step.time, { min: 0, max: end, unit: "s" });
  const until = checkNumber("until", step.until ?? time, { min: time, max: end, unit: "s" });
  checkNames("setting", step.set, ["rac", ...Object.keys(inputTable)]);
  const { rac, ...overrides } = step.set;
  const frozen = Object.keys(overrides).find((name) => !inputTable[name].adjustable);
  if (frozen) {
    throw new InputError(
      `${frozen} cannot change during a run. Concentrations, rates, microtubules and rac can.`,
    );
  }
  checkOverrides(overrides);
  if ("stathmin" in overrides && "stathminRatio" in overrides) {
    throw new InputError("Set stathmin or stathminRatio, not both.");
  }
  if ("rac" in step.set && checkRacMode(rac) === "feedback" && until > time) {
    throw new InputError('rac cannot ramp to "feedback". Give that a step of its own.');
  }
  return until > time ? { time, until, set: { ...step.set } } : { time, set: { ...step.set } };
}

/** The steps in order of time, for a run that ends at `end`. */
export function checkProtocol(protocol: readonly ProtocolStep[], end: number): ProtocolStep[] {
  if (!Array.isArray(protocol)) {
    throw new InputError(`protocol is ${quote(protocol)}, but must be a list of { time, until, set }.`);
  }
  const steps = Array.from(protocol, (step, index) =>
    within(`protocol[${index}]`, () => checkStep(step, end)),
  );
  const stages = steps.reduce((sum, step) => sum + (step.until ? stairs : 1), 0);
  if (stages > mostStages) {
    throw new InputError(
      `protocol has ${stages} steps, a ramp counting as ${stairs}, but may have ${mostStages}.`,
    );
  }
  steps.sort((a, b) => a.time - b.time || (a.until ?? 0) - (b.until ?? 0));
  const busyUntil = new Map<string, number>();
  for (const { time, until, set } of steps) {
    for (const name of Object.keys(set).map((each) => (each === "stathmin" ? "stathminRatio" : each))) {
      if (time < (busyUntil.get(name) ?? 0)) {
        throw new InputError(
          `protocol changes ${name} at ${time} s, during its ramp until ${busyUntil.get(name)} s.`,
        );
      }
      busyUntil.set(name, until ?? time);
    }
  }
  return steps;
}

/** The start, and then every change. */
export function stagesOf(cell: Cell, protocol: ProtocolStep[]): Stage[] {
  const moves = protocol.flatMap(({ time, until, set }) => {
    const last = { time: until ?? time, pull: 1, set };
    if (until === undefined) return [last];
    const ramp = Array.from({ length: stairs }, (_, stair) => ({
      time: time + ((until - time) * stair) / stairs,
      pull: stair === 0 ? 0.5 / stairs : 1 / (stairs - stair + 0.5),
      set,
    }));
    return [...ramp, last];
  });
  const stages: Stage[] = [{ time: 0, cell }];
  let unrounded = cell.microtubules;
  for (const { time, pull, set } of moves.sort((a, b) => a.time - b.time)) {
    const { rac, ...targets } = set;
    const now = { ...cell, microtubules: unrounded, stathmin: cell.stathminRatio * cell.tubulin };
    const changes: Record<string, number> = {};
    for (const [name, target] of Object.entries(targets) as [keyof typeof now, number][]) {
      changes[name] = pull === 1 ? target : (now[name] as number) + pull * (target - (now[name] as number));
    }
    unrounded = changes.microtubules ?? unrounded;
    cell = within(`protocol at ${time} s`, () =>
      parameters({ ...cell, ...changes, microtubules: Math.round(unrounded) }),
    );
    stages.push({ time, cell, rac: typeof rac === "number" ? { target: rac, pull } : rac });
  }
  return stages;
}
