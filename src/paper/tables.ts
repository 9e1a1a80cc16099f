import { packageFolder, packageInfo } from "../jupyter/package.js";
import type { Cell } from "../model/cell.js";
import { parameters } from "../model/parameters.js";
import { parameterTable } from "../model/table.js";

/** A row for each parameter, for `show`. */
export function table(
  cell: Cell,
): { name: string; symbol: string; value: unknown; unit: string; meaning: string }[] {
  const values = parameters(cell);
  return Object.entries(parameterTable).map(([name, entry]) => ({
    name,
    symbol: entry.symbol,
    value: values[name as keyof Cell],
    unit: "unit" in entry ? entry.unit : "",
    meaning: entry.meaning,
  }));
}

/** The software that decides a notebook's numbers, for `show`. */
export function versions(): { software: string; version: string }[] {
  const { name, version } = packageInfo();
  const installed = (software: string): { software: string; version: string } => ({
    software,
    version: packageInfo(packageFolder(software)!).version,
  });
  return [
    { software: name, version },
    { software: "Node.js", version: process.versions.node },
    ...["tslab", "seedrandom", "simple-statistics"].map(installed),
  ];
}
