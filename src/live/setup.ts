// All that a live cell starts from. It is plain data, which a notebook saves and a browser checks again.
import { checkNames, checkNumber, InputError, quote } from "../core/input/checks.js";
import type { Cell } from "../core/model/cell.js";
import { parameters } from "../core/model/parameters.js";
import { parameterTable } from "../core/model/table.js";
import { checkSettings } from "../core/simulation/options.js";

export type NumericName = {
  [Name in keyof Cell]-?: Cell[Name] extends number | null ? Name : never;
}[keyof Cell];

export type RacMode = 0 | 1 | "feedback";

export interface ExploreOptions {
  /** The parameters that get a slider. By default s, m, tubulin and k_off,R. */
  controls?: readonly NumericName[];
  /** Rac at the start: held off (0), held on (1), or following the tips ("feedback", the default). */
  rac?: RacMode;
  /** Whether the microtubules start "short" (the default) or "long". */
  start?: "short" | "long";
  seed?: number;
}

export interface Setup extends Required<ExploreOptions> {
  cell: Cell;
}

export const widgetName = "live-cell";
export const mostMicrotubules = 1000;

const defaultControls: NumericName[] = ["stathminRatio", "microtubules", "tubulin", "racDeactivationRate"];
const numericNames = Object.entries(parameterTable).flatMap(([name, entry]) =>
  "min" in entry ? [name as NumericName] : [],
);

function checkControls(controls: unknown, cell: Cell): NumericName[] {
  if (!Array.isArray(controls)) {
    throw new InputError(`controls is ${quote(controls)}, but must be a list such as ["stathminRatio"].`);
  }
  return [...new Set(controls)].map((name) => {
    checkNames("numeric parameter", { [name]: true }, numericNames);
    if (cell[name as NumericName] !== null) return name;
    throw new InputError(`${name} has no value in this cell. Give it one for its slider to start from.`);
  });
}

export function checkSetup(given: Cell, options: ExploreOptions): Setup {
  const cell = parameters(given);
  checkNumber("microtubules in a live cell", cell.microtubules, { min: 1, max: mostMicrotubules });
  checkNames("option", options, ["controls", "rac", "start", "seed"]);
  const { controls = defaultControls, rac = "feedback", start = "short" } = options;
  if (rac !== 0 && rac !== 1 && rac !== "feedback") {
    throw new InputError(`rac is ${quote(rac)}, but in a live cell must be 0, 1 or "feedback".`);
  }
  return {
    cell,
    controls: checkControls(controls, cell),
    rac,
    start,
    seed: checkSettings({ rac, start, seed: options.seed }).seed,
  };
}
