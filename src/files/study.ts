// A study file: `parameters`, `grid` and `options`. docs/studies.md gives the format.
import { inputTable } from "../model/table.js";
import { checkNames, InputError, quote, within } from "../numerics/checks.js";
import { linspace } from "../numerics/linspace.js";
import { simulationOptions, timeOptions, type SimulationOptions } from "../simulation/options.js";
import type { Point } from "../simulation/plan.js";
import { checkPoints, combinations, makePoint } from "../simulation/points.js";
import { parseOverrides, parseValue } from "./parameter-file.js";
import { parseQuantity } from "./units.js";
import { readYaml } from "./yaml.js";

export interface Study {
  points: Point[];
  /** The names that the grid sets, in its order. */
  varied: string[];
  workers?: number;
}

type Fields = Record<string, unknown>;

const studyOptions = [...simulationOptions.filter((name) => name !== "store"), "systems", "seed", "workers"];
const gridOptions = ["rac", "start", "engine", "burnIn", "duration", "systems", "seed"];

const mapValues = (fields: unknown, change: (name: string, value: unknown) => unknown): Fields =>
  Object.fromEntries(Object.entries(fields as Fields).map(([name, value]) => [name, change(name, value)]));

function parseStep(step: unknown): Fields {
  checkNames("field", step, ["time", "until", "set"]);
  return mapValues(step, (name, value) => {
    if (name !== "set") return parseQuantity(name, value, "s");
    checkNames("setting", value, ["rac", ...Object.keys(inputTable)]);
    return mapValues(value, parseField);
  });
}

function parseField(name: string, text: unknown): unknown {
  if (name in inputTable) return parseValue(name, text);
  if (name === "start" || name === "engine" || (name === "rac" && /^[a-z]/i.test(String(text)))) return text;
  if (name !== "protocol")
    return parseQuantity(name, text, timeOptions.includes(name) ? "s" : "", name !== "rac");
  return Array.isArray(text)
    ? text.map((step, index) => within(`protocol[${index}]`, () => parseStep(step)))
    : text;
}

/** A list, a single value, or `{ from, to, count }`. */
function parseAxis(name: string, axis: unknown): unknown[] {
  if (Array.isArray(axis)) return axis.map((text) => parseField(name, text));
  if (typeof axis === "string") return [parseField(name, axis)];
  checkNames("field", axis, ["from", "to", "count"]);
  const { from, to, count } = axis as Fields;
  return linspace(
    parseField(name, from) as number,
    parseField(name, to) as number,
    parseQuantity("count", count, "", true),
  );
}

function parseGrid(grid: unknown): Fields[] {
  const known = [...Object.keys(inputTable), ...gridOptions];
  checkNames("grid parameter", grid, known);
  return combinations(mapValues(grid, parseAxis), known);
}

function parseStudy(content: unknown): Study {
  checkNames("section", content, ["parameters", "grid", "options"]);
  const section = (name: string): unknown => (content as Fields)[name] || {};
  const base = within("parameters", () => parseOverrides(section("parameters")));
  const options = within("options", () => {
    checkNames("option", section("options"), studyOptions);
    return mapValues(section("options"), parseField);
  });
  const rows = within("grid", () => [section("grid")].flat().flatMap(parseGrid));
  if (rows.length === 0) throw new InputError(`grid is ${quote(rows)} with nothing in it.`);
  const points = rows.map((row) => {
    const part = (isParameter: boolean): Fields =>
      Object.fromEntries(Object.entries(row).filter(([name]) => name in inputTable === isParameter));
    const overrides: Fields = { ...base, ...part(true) };
    if ("stathminRatio" in row) delete overrides.stathmin;
    return makePoint(overrides, { ...options, ...part(false) } as unknown as SimulationOptions);
  });
  checkPoints(points);
  return {
    points,
    varied: [...new Set(rows.flatMap(Object.keys))],
    workers: options.workers as number | undefined,
  };
}

export function readStudy(path: string): Promise<Study> {
  return readYaml(path, parseStudy);
}
