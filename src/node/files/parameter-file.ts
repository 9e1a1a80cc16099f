import type { Cell, Inputs, Overrides } from "../../core/model/cell.js";
import { checkOverrides } from "../../core/model/overrides.js";
import { parameters } from "../../core/model/parameters.js";
import { readYaml } from "./yaml.js";

const parseOverrides = (content: unknown): Overrides => checkOverrides(content as Inputs);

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
