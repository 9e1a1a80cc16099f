import type { Cell, Overrides } from "../model/cell.js";
import { checkOverrides, parameters } from "../model/parameters.js";
import { inputTable } from "../model/table.js";
import { checkNames, InputError } from "../numerics/checks.js";
import { parseQuantity } from "./units.js";
import { readYaml } from "./yaml.js";

/** One parameter's value, from the text that a user typed. */
export function parseValue(name: string, text: unknown): unknown {
  const entry = inputTable[name];
  if ("choices" in entry) return typeof text === "string" ? text.trim().toLowerCase() : text;
  if (name === "michaelisConstant" && /^(null|none|~)$/i.test(String(text))) return null;
  return parseQuantity(name, text, entry.unit, entry.integer);
}

/** Checked values in the library's units, from names and texts. */
export function parseOverrides(texts: unknown): Overrides {
  checkNames("parameter", texts, Object.keys(inputTable));
  const overrides = Object.fromEntries(
    Object.entries(texts!).map(([name, text]) => [name, parseValue(name, text)]),
  );
  if ("stathmin" in overrides && "stathminRatio" in overrides) {
    throw new InputError("stathmin and stathminRatio set the same thing. Give one of them.");
  }
  checkOverrides(overrides);
  return overrides;
}

/** Only what a file names, for a caller that adds to it. */
export function readOverrideFile(path: string): Promise<Overrides> {
  return readYaml(path, parseOverrides);
}

/**
 * The parameters in a YAML or JSON file, with the paper's values for those that it leaves out.
 * A value is a number in the library's unit, or text with a unit: `shrinkVelocity: 18 µm/min`.
 * @example const cell = await readParameters("my-cell.yaml");
 */
export function readParameters(path: string): Promise<Cell> {
  return readYaml(path, (content) => parameters(parseOverrides(content)));
}
