// How each of the library's results is shown: as a figure or a table, with a caption that gives its main numbers.
import type { Fit } from "../core/inference/fit.js";
import { isRecord } from "../core/input/checks.js";
import { significant } from "../core/input/digits.js";
import type { Cell } from "../core/model/cell.js";
import { measuredIn } from "../core/model/measured.js";
import { type Kind, kindOf, originOf } from "../core/model/origin.js";
import { changesIn, isCell } from "../core/model/parameters.js";
import type { Estimate } from "../core/simulation/estimates.js";
import type { Lifetime } from "../core/simulation/lifetime.js";
import type { Run } from "../core/simulation/summary.js";
import type { StationaryLoop } from "../core/theory/loop/stationary.js";
import type { SteadyState } from "../core/theory/steady-state.js";
import { chart, fitsIn } from "./chart/chart.js";
import { provenanceOf, type Row, scalarOf, sidesOf } from "./chart/columns.js";
import type { Column } from "./chart/options.js";
import { fitTable } from "./fit.js";
import type { Figure } from "./panels.js";
import { valueLabel } from "./quantities.js";
import { parameterRows, type Table, tableOf } from "./tables.js";

/** A figure, a table, or both. The caption is then the table's. */
export interface View {
  figure?: Figure;
  table?: Table;
  caption?: string;
  figureCaption?: string;
}

const short = (value: number): number => significant(value, 3);
const percent = (share: number): string => `${short(100 * share)} %`;
const small = { height: 190 };

function withError(value: unknown): string {
  const { mean, standardError } =
    typeof value === "number" ? { mean: value, standardError: null } : (value as Estimate);
  return standardError === null
    ? `${short(mean)}`
    : `${significant(mean, 4)} ± ${significant(standardError, 2)}`;
}

/** Such as "5.2 µm", or "5.2 µm at the front and 0.7 µm at the back". */
function amount(result: object, name: string, unit = ""): string {
  const sides = sidesOf(result as Row);
  const words = (row: Row): string => withError(row[name]) + unit + (row.edge ? ` at the ${row.edge}` : "");
  return (sides.length > 0 ? sides : [result as Row]).map(words).join(" and ");
}

function pool(result: object): string {
  const { solubleTubulin } = result as Row;
  return solubleTubulin === undefined ? "" : ` The soluble tubulin is ${withError(solubleTubulin)} µM.`;
}

/** A function does not outlive JSON. */
const hasDensity = (result: object): boolean =>
  [result as Row, ...sidesOf(result as Row)].some(({ density }) => typeof density === "function");

/** Such as "no Rac, fluctuating theory". The usual engine and theory go without saying. */
function conditions(result: object): string {
  const { rac, theory, engine } = originOf(result)?.options ?? {};
  const labels = Object.entries({ rac, engine, theory })
    .filter(([, value]) => value !== undefined && value !== "averaged" && value !== "mean-field")
    .map(([name, value]) => valueLabel(name, scalarOf(value)));
  return labels.length ? ` (${labels.join(", ")})` : "";
}

function cellView(cell: Cell): View {
  const { mechanism, stathminRatio, microtubules, cellLength } = cell;
  const changes = changesIn(cell);
  const { growthVelocity, catastropheRate } = measuredIn(cell);
  const unhindered = measuredIn({ ...cell, stathminRatio: 0 }).growthVelocity;
  const kinship = Object.keys(changes).length
    ? "What is not listed is as in the paper."
    : "The paper's cell.";
  return {
    table: {
      rows: parameterRows({ mechanism, stathminRatio, microtubules, cellLength, ...changes }),
      provenance: provenanceOf([{ origin: { cell, options: {} } }]),
    },
    caption:
      `${kinship} Without Rac, tips grow at ${short(60 * growthVelocity)} µm/min and have ` +
      `${short(60 * catastropheRate)} catastrophes a minute. Without stathmin they would grow at ${short(60 * unhindered)} µm/min.`,
  };
}

function stateView(state: SteadyState): View {
  const pioneers = state.bimodal
    ? ` There are two populations, and ${percent(state.pioneerFraction)} are pioneers.`
    : "";
  return {
    figure: hasDensity(state) ? chart({ x: "x", y: "density", lines: state }, small) : undefined,
    caption: `The mean length is ${amount(state, "meanLength", " µm")}${conditions(state)}.${pioneers}${pool(state)}`,
  };
}

function loopView(loop: StationaryLoop): View {
  const { meanLength, rac, highShare, highLifetime, warnings } = loop;
  const lengths = { x: "x", y: "density", lines: loop };
  const levels = { x: { column: "rac", range: [0, 1] }, y: "probability", lines: loop };
  const sentences = [
    meanLength === null
      ? `The theory of rare contacts gives no lengths here${conditions(loop)}.`
      : `By the theory of rare contacts, the mean length is ${short(meanLength)} µm and the mean Rac level ${short(rac!)}${conditions(loop)}.`,
    highShare !== null && `The high state takes ${percent(highShare)} of the time.`,
    highLifetime !== null && `The high state lasts ${short(highLifetime)} s.`,
    ...warnings.map(({ message }) => message),
  ];
  return {
    figure: meanLength === null ? undefined : chart(hasDensity(loop) ? [lengths, levels] : levels, small),
    caption: sentences.filter(Boolean).join(" "),
  };
}

function runView(run: Run): View {
  const { rac, burnIn, duration } = run.origin.options;
  const count = run.perSystem.length;
  const isClosed = [rac].flat().includes("feedback");
  const y = [
    count === 1 && !run.edges ? "length" : "meanLength",
    isClosed && { column: "rac", range: [-0.03, 1.03] },
    pool(run) && "solubleTubulin",
  ];
  const course = { x: "time", y: y.filter(Boolean) as Column[], lines: run };
  const level = isClosed ? `, and the mean Rac level ${amount(run, "rac")}` : "";
  const window = ` for ${duration} s${burnIn ? ` after a burn-in of ${burnIn} s` : ""}`;
  return {
    figure: chart(run.timeCourse ? course : { x: "x", y: "density", points: run }, small),
    caption:
      `Simulated: ${count} cell${count > 1 ? "s" : ""}${window}${conditions(run)}. ` +
      `The mean length is ${amount(run, "meanLength", " µm")}${level}.${pool(run)}`,
  };
}

function lifetimeView(result: Lifetime): View {
  const { mean, lower, upper, switched, censored } = result;
  const value =
    mean === null
      ? `at least ${short(lower)} s`
      : `${short(mean)} s, with a 95 % interval of ${short(lower)} to ${short(upper!)} s`;
  return {
    figure: chart({ x: "time", y: "share", lines: result }, small),
    caption: `The mean lifetime is ${value}. Of ${switched + censored} simulated cells${conditions(result)}, ${switched} left the state.`,
  };
}

/** More fits than this are a table alone. */
const mostFitsDrawn = 8;

function fitsView(fits: Fit[]): View {
  return {
    figure: fits.length <= mostFitsDrawn ? chart(fits) : undefined,
    figureCaption:
      "The lengths, each mechanism's best fit as it would be measured, and what each leaves unexplained.",
    table: fitTable(fits),
    caption: "The intervals are 95 %.",
  };
}

/** A result of any other kind, and one whose view has no figure, is one row of a table. */
const views: Partial<Record<Kind, (result: never) => View>> = {
  steadyState: stateView,
  stationaryLoop: loopView,
  run: runView,
  lifetime: lifetimeView,
};

/** Undefined for anything that is neither rows nor a result of the library. */
export function viewOf(value: unknown): View | undefined {
  const fits = fitsIn(value);
  if (fits) return fitsView(fits);
  if (Array.isArray(value)) return value.every(isRecord) ? { table: tableOf(value) } : undefined;
  const kind = kindOf(value);
  if (!kind) return isRecord(value) && isCell(value) ? cellView(value) : undefined;
  const view = views[kind]?.(value as never) ?? {};
  return view.figure || view.table ? view : { ...view, table: tableOf([value as Row]) };
}
