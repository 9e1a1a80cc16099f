// The table of a study's results: one row a point, with all that decided it.
import { inputTable } from "../../core/model/table.js";
import { significant } from "../../core/input/digits.js";
import { measuredIn } from "../../core/model/measured.js";
import { theoryOf, timeOptions } from "../../core/simulation/options.js";
import type { Run } from "../../core/simulation/summary.js";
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
    const measured = Object.entries(measuredIn(cell)).filter(([name]) => varied.includes(name));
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
      ...(varied.includes("theory") && { theory: theoryOf(settings) }),
      ...Object.fromEntries(
        measured.map(([name, value]) => [name, significant(value, name === "stathmin" ? 14 : 10)]),
      ),
    };
  });
  const names = [...new Set([...varied, ...Object.keys(records[0])])];
  return { columns: names.map(heading), rows: records.map((record) => names.map((name) => record[name])) };
}
