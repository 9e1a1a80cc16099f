// The table of a study's results: one row a point, with all that decided it.
import { inputTable } from "../model/table.js";
import { tidied } from "../numerics/digits.js";
import { timeOptions } from "../simulation/options.js";
import type { Run } from "../simulation/summary.js";
import type { Study } from "./study.js";

function heading(name: string): string {
  const entry = inputTable[name];
  if (entry && "unit" in entry && entry.unit) return `${name} (${entry.unit})`;
  if (name.startsWith("meanLength")) return `${name} (µm)`;
  return timeOptions.includes(name) ? `${name} (s)` : name;
}

/** What the grid varies comes first, then the results, then the rest. */
export function resultTable(
  { points, varied }: Study,
  runs: Run[],
): { columns: string[]; rows: unknown[][] } {
  const records = points.map(({ cell, settings, systems }, index): Record<string, unknown> => {
    const { meanLength, rac, warnings } = runs[index];
    return {
      meanLength: meanLength.mean,
      meanLengthError: meanLength.standardError,
      meanRac: rac.mean,
      meanRacError: rac.standardError,
      warnings: warnings.map(({ code }) => code).join(" "),
      ...settings,
      protocol: settings.protocol.length ? JSON.stringify(settings.protocol) : "",
      systems,
      ...cell,
      ...(varied.includes("stathmin") && {
        stathmin: tidied(cell.stathminRatio * cell.tubulin),
      }),
    };
  });
  const names = [...new Set([...varied, ...Object.keys(records[0])])];
  return { columns: names.map(heading), rows: records.map((record) => names.map((name) => record[name])) };
}
