// Results as the rows of a table: what varies and what was found, without the curves.
import type { Fit } from "../core/inference/fit.js";
import { significant } from "../core/input/digits.js";
import { originOf } from "../core/model/origin.js";
import type { Row } from "./chart/columns.js";

export function fitRows({ fits }: Fit): Row[] {
  return Object.entries(fits).map(([mechanism, { stathminRatio, rac, intervals, aic, pValue, rejected }]) => {
    const range = (name: keyof typeof intervals): Row => ({
      [`${name} from`]: intervals[name]?.lower ?? null,
      [`${name} to`]: intervals[name]?.upper ?? null,
    });
    return {
      mechanism,
      stathminRatio,
      ...range("stathminRatio"),
      rac,
      ...range("rac"),
      aic,
      pValue,
      rejected,
    };
  });
}

/** A row of a fit as it is shown, with each interval beside its value. Any other row stays as it is. */
export function withIntervals(row: Row): Row {
  if (!("rejected" in row && "rac from" in row)) return row;
  const shown = { ...row };
  for (const name of ["stathminRatio", "rac"]) {
    const [best, from, to] = ["", " from", " to"].map((end) => row[name + end] as number | null);
    const [value, ...ends] = [best, from, to].map((each) => significant(each ?? NaN, 4));
    shown[name] = row.rejected ? null : from === null ? `${value}` : `${value} (${ends.join(" to ")})`;
    delete shown[`${name} from`];
    delete shown[`${name} to`];
  }
  return shown;
}

/** The names under `key` whose values differ between the rows. A few names are all kept. */
function differing(rows: Row[], key: string): string[] {
  const parts = rows.map((row) => Object(row[key]) as Row);
  const names = [...new Set(parts.flatMap(Object.keys))];
  return names.length > 4
    ? names.filter((name) => parts.some((part) => part[name] !== parts[0][name]))
    : names;
}

const named = (value: unknown): unknown => (typeof value === "function" ? value.name || "your law" : value);

export function tidyRows(rows: Row[]): Row[] {
  const [parameters, options] = [differing(rows, "parameters"), differing(rows, "options")];
  return rows.flatMap((row) => {
    const { parameters: cell, options: given, fits, ...fields } = row as Row & Partial<Fit>;
    if (fits && "verdict" in row) {
      const labels = Object.entries(fields).filter(([name]) => name !== "warnings" && name !== "meanLength");
      return fitRows(row as unknown as Fit).map((fit) => ({ ...Object.fromEntries(labels), ...fit }));
    }
    if (!(cell instanceof Object)) return "law" in row ? { ...row, law: named(row.law) } : row;
    const measured = Object.entries(originOf(row)?.varied ?? {}).filter(
      ([name]) => !(name in cell) && !(name in Object(given)),
    );
    const settings = [
      ...measured,
      ...parameters.map((name) => [name, (cell as Row)[name]] as const),
      ...options.map((name) => [name, (given as Row)?.[name]] as const),
    ];
    const labelled = settings.map(([name, value]) => [
      name in fields ? `${name} (given)` : name,
      named(value),
    ]);
    return { ...Object.fromEntries(labelled), ...fields, ...(fits && { fits }) };
  });
}
