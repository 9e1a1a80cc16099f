import { CsvError, parse } from "csv-parse/sync";
import { checkNames, checkNumber, InputError, quote, within } from "../numerics/checks.js";
import { announce, type Warning } from "../numerics/warnings.js";
import { findColumn, findLengthColumn, namesLength, unitIn } from "./column-names.js";
import { NumberColumn } from "./number-column.js";
import { dialect, findLayout, isComment, isMissing, isNumber } from "./table-layout.js";
import { readText } from "./text.js";
import { conversion, parseQuantity, scaled } from "./units.js";

export interface LengthOptions {
  /** The column's name. By default, the one that has "length" in it. */
  column?: string;
  /** Such as "nm", for a header that names none. */
  unit?: string;
  /** For lengths in pixels: a number in µm, or text such as "65 nm". */
  pixelSize?: number | string;
  /** Keeps the rows that have these values, as in `{ Treatment: "control" }`. */
  where?: Record<string, string | number>;
}

export interface Lengths {
  /** In µm. */
  lengths: number[];
  /** The column that was read; empty if it has no name. */
  column: string;
  /** The unit that the file was read in. */
  unit: string;
  warnings: Warning[];
}

const mostMegabytes = 200;
const summaries =
  /^(mean|average|median|total|sum|count|stde?v|standard deviation|mittelwert|durchschnitt|summe|anzahl|stabw|standardabweichung|moyenne|somme|écart[ -]type)[.:]?$/i;
/** Alone, one of these could be a treatment or a person. */
const afterSummaries = /^(sd|std|sem?|n|min|max|minimum|maximum)[.:]?$/i;

function checkOptions(options: LengthOptions): void {
  checkNames("option", options, ["column", "unit", "pixelSize", "where"]);
  for (const name of ["column", "unit"] as const) {
    if (typeof (options[name] ?? "") !== "string")
      throw new InputError(`${name} is ${quote(options[name])}, but must be text.`);
  }
  const { where = {} } = options;
  if (typeof where !== "object" || where === null || Array.isArray(where)) {
    throw new InputError(`where is ${quote(where)}, but must be an object such as { Treatment: "control" }.`);
  }
}

/** The file's unit, if anything names it, and how many µm that is. */
function findScale(heading: string, { unit, pixelSize }: LengthOptions): { unit?: string; factor: number } {
  const given = unit === undefined ? undefined : unitIn(unit);
  if (unit !== undefined && !given)
    throw new InputError(`unit is ${quote(unit)}, but must be nm, µm, mm, cm, m or pixels.`);
  const named = [
    ...new Set([unitIn(heading), given, pixelSize === undefined ? undefined : "pixels"].filter(Boolean)),
  ];
  if (named.length > 1) {
    throw new InputError(
      `The column ${quote(heading)} cannot be in both ${named.join(" and ")}. Leave out unit or pixelSize.`,
    );
  }
  if (named[0] === "pixels") {
    if (pixelSize === undefined)
      throw new InputError("The lengths are in pixels. Give pixelSize (--pixel-size), such as 65 nm.");
    const size =
      typeof pixelSize === "string"
        ? parseQuantity("pixelSize", pixelSize.replace(/\s*\/\s*(px|pixel)$/, ""), "µm")
        : pixelSize;
    return { unit: "pixels", factor: checkNumber("pixelSize", size, { min: 1e-6, max: 1000, unit: "µm" }) };
  }
  if (!named[0] && /[([]\s*(inch(es)?|in|å|a\.?u\.?)\s*[)\]]/i.test(heading)) {
    throw new InputError(
      `The column ${quote(heading)} is not in a unit that is known. Give unit or pixelSize.`,
    );
  }
  return { unit: named[0], factor: conversion(named[0] ?? "µm", "µm") };
}

function sameValue(cell: string, wanted: string): boolean {
  const number = (text: string): number => (isNumber(text) ? Number(text.replace(",", ".")) : NaN);
  return cell.toLowerCase() === wanted.toLowerCase() || number(cell) === number(wanted);
}

function parseLengths(text: string, options: LengthOptions): Lengths {
  const { delimiter, columns, skipped } = findLayout(text, options.column);
  const place =
    options.column === undefined ? findLengthColumn(columns) : findColumn(columns, options.column.trim());
  const filters = Object.entries(options.where ?? {}).map(([name, value]) => ({
    at: findColumn(columns, name),
    wanted: String(value).trim(),
    seen: new Set<string>(),
  }));
  const labels = [0, 1, columns.findIndex((name) => /^label$/i.test(name))];
  const numbers = new NumberColumn();
  const left = { empty: 0, summary: 0, header: 0, comment: 0 };
  let heading = columns[place];
  let inSummary = false;

  const take = (record: string[], line: number): void => {
    const cellAt = (at: number): string => record[at]?.trim() ?? "";
    const cell = cellAt(place);
    if (!cell && !record.some((each) => each.trim())) return;
    if (isComment(cellAt(0))) return void (left.comment += Number(isNumber(cell)));
    const isSummary = (label: string): boolean =>
      summaries.test(label) || (inSummary && afterSummaries.test(label));
    inSummary = labels.some((at) => at !== place && isSummary(cellAt(at))) && cell !== columns[place];
    if (inSummary) return void left.summary++;
    if (cell === columns[place] && cell && !isNumber(cell)) return void left.header++;
    if (numbers.values.length === 0 && /^\W*\p{L}+\W*$/u.test(cell) && unitIn(cell))
      return void (heading += ` ${cell}`);
    if (record.length > columns.length && record.slice(columns.length).some((each) => each.trim())) {
      throw new InputError(
        `Line ${line} has more cells than the header's ${columns.length}. Give every column a name, and check for decimal commas.`,
      );
    }
    for (const { at, seen } of filters) if (seen.size < 30) seen.add(cellAt(at));
    if (!filters.every(({ at, wanted }) => sameValue(cellAt(at), wanted))) return;
    if (isMissing(cell)) left.empty++;
    else numbers.add(cell, line);
  };
  // The lines above the data are cut off, since a title need not be valid CSV.
  const start = text
    .slice(0, 4e6)
    .split("\n", skipped)
    .reduce((sum, line) => sum + line.length + 1, 0);
  try {
    parse(text.slice(start), {
      ...dialect(delimiter),
      on_record: (record, { lines }) => void take(record, skipped + lines),
    });
  } catch (error) {
    throw error instanceof CsvError
      ? new InputError(`A quotation mark after line ${numbers.lastLine || skipped} is never closed.`)
      : error;
  }

  if (numbers.values.length === 0) {
    const choices = filters.map(
      ({ at, seen }) => ` ${quote(columns[at])} holds ${[...seen].map(quote).join(", ")}.`,
    );
    throw new InputError(
      `There are no lengths in ${filters.length ? "the rows that where picks" : quote(heading)}.${choices.join("")}`,
    );
  }
  const { unit, factor } = findScale(heading, options);
  const warnings = numbers.finish(unit ?? "µm", delimiter);
  const note = (code: string, applies: unknown, message: string): void =>
    void (applies && warnings.push({ code, message }));
  note("unit-assumed", !unit, "No unit is named, so the lengths are taken to be in µm.");
  note(
    "column-assumed",
    options.column === undefined && columns[place] && !namesLength(heading),
    `Took the only column, ${quote(heading)}.`,
  );
  note("empty-cells", left.empty, `Left out ${left.empty} empty or NA cell(s).`);
  note("summary-rows", left.summary, `Left out ${left.summary} summary row(s), such as Mean and SD.`);
  note("comment-rows", left.comment, `Left out ${left.comment} length(s) in comment lines.`);
  note("repeated-header", left.header, `Left out ${left.header} repeat(s) of the header.`);
  return {
    lengths: numbers.values.map((value) => scaled(value, factor)),
    column: columns[place],
    unit: unit ?? "µm",
    warnings,
  };
}

/**
 * Measured lengths in µm, from a table of up to 200 MB as ImageJ, Excel, R or pandas save it.
 * @example const { lengths } = await readLengths("Results.csv", { where: { Treatment: "control" } });
 */
export async function readLengths(path: string, options: LengthOptions = {}): Promise<Lengths> {
  checkOptions(options);
  const text = await readText(path, mostMegabytes);
  const result = within(path, () => parseLengths(text, options));
  announce([result]);
  return result;
}
