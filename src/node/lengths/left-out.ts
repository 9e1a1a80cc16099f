// Notices that name lines of a table.
import type { Warning } from "../../core/input/warnings.js";

export interface TableWarning extends Warning {
  /** Every line that it is about, also where the message cuts the list short. */
  lines?: number[];
}

const notices = {
  "empty-cells": (count: number) => `Left out ${count} empty or NA cell(s)`,
  "summary-rows": (count: number) => `Left out ${count} summary row(s), such as a mean or a count`,
  "comment-rows": (count: number) => `Left out ${count} length(s) in comment lines`,
  "repeated-header": (count: number) => `Left out ${count} repeat(s) of the header`,
  "header-rows": (count: number) => `Took ${count} more row(s) as part of the header`,
  "above-header": (count: number) => `Left out ${count} row(s) with numbers above the header`,
  "point-rows": (count: number) =>
    `The table has a row for each point of a filament, so each length is taken once. Left out ${count} repeat(s)`,
  "doubtful-rows": (count: number) =>
    `Kept ${count} row(s) that could be a summary and not a length. Please check`,
};

type Code = keyof typeof notices;

const mostRanges = 20;

function describeLines(lines: number[]): string {
  const ranges: [number, number][] = [];
  for (const line of lines) {
    const last = ranges.at(-1);
    if (last && line <= last[1] + 1) last[1] = line;
    else ranges.push([line, line]);
  }
  const listed = ranges
    .slice(0, mostRanges)
    .map(([from, to]) => (from === to ? `${from}` : `${from} to ${to}`));
  const rest = lines.filter((line) => line >= (ranges[mostRanges]?.[0] ?? Infinity)).length;
  return `line${lines.length > 1 ? "s" : ""} ${listed.join(", ")}${rest ? ` and ${rest} more` : ""}`;
}

export class LeftOut {
  private readonly lines = new Map<Code, number[]>();

  add(code: Code, line: number): void {
    if (!this.lines.has(code)) this.lines.set(code, []);
    this.lines.get(code)!.push(line);
  }

  warnings(): TableWarning[] {
    return (Object.keys(notices) as Code[]).flatMap((code) => {
      const lines = this.lines.get(code);
      return lines
        ? [{ code, message: `${notices[code](lines.length)}: ${describeLines(lines)}.`, lines }]
        : [];
    });
  }
}
