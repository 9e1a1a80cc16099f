import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkChoice } from "../core/input/checks.js";
import type { ParameterName } from "../core/model/cell.js";
import { measuredRanges } from "../core/model/table.js";

const folder = join(__dirname, "../../data");

/**
 * The path of a file that comes with the package.
 * @example await readParameters(paper.file("example-cell.yaml"))
 */
export function file(name: string): string {
  const path = join(folder, String(name));
  if (!existsSync(path)) checkChoice("The data file", name, readdirSync(folder));
  return path;
}

export const readData = <Content>(name: string): Content => JSON.parse(readFileSync(file(name), "utf8"));

/** The ranges of measured values in the paper's Table 1, in the library's units. */
export function ranges(): { name: ParameterName; min: number; max: number }[] {
  return measuredRanges.map((range) => ({ ...range }));
}
