// What several sections of the audit measure.
import { significant } from "../../core/input/digits.js";
import type { Cell } from "../../core/model/cell.js";
import { vary } from "../../core/model/parameters.js";
import { simulator, type SweepRow } from "../../core/simulation/simulator.js";
import type { RatioWindow } from "../../core/theory/bimodality.js";
import { bistableWindow } from "../../core/theory/folds.js";
import { scan } from "../../core/theory/scan.js";
import { steadyState } from "../../core/theory/steady-state.js";
import { nodeHost } from "../../node/runs.js";
import { ratios } from "../../plot/ratios.js";
import { agreement } from "../agreement.js";
import type { Finding } from "../claims.js";

/** A test reads its runs' bounds and errors itself, so their warnings would only distract. */
export const { simulate, sweep, lifetime } = simulator(nodeHost, () => {});

/** The paper's simulations have the stathmin noise of its scheme. */
export const papersScheme = { theory: "fluctuating" } as const;

/** The cell with sequestering, and with catastrophe promotion. */
export const bothMechanisms = (cell: Cell): Cell[] =>
  (["sequestering", "catastrophe"] as const).map((mechanism) => vary(cell, { mechanism }));

export const digits = (...values: (number | null | undefined)[]): string =>
  values.map((value) => (value == null ? "none" : significant(value, 3))).join(", ");

/** Some numbers, and whether they bear the statement out. */
export const finding = (values: (number | null | undefined)[], holds: boolean): Finding => ({
  computed: digits(...values),
  holds,
});

export const inWords = (range: RatioWindow | null): string =>
  range ? `${digits(range.lower)} to ${digits(range.upper)}` : "none";

export const widthOf = (range: RatioWindow | null): number => (range ? range.upper - range.lower : 0);

/** The bistable window as the paper's numbers count contacts. */
export const publishedWindow = (cell: Cell, microtubules: number): RatioWindow | null =>
  bistableWindow(vary(cell, { contact: "shrinking", microtubules }));

export function meanLengths(cell: Cell, rac: number): number[] {
  return scan(cell, { stathminRatio: ratios(cell, 201), rac: [rac] }, steadyState).map(
    ({ meanLength }) => meanLength,
  );
}

/** The steepest fall of the mean length, in cell lengths for a unit of s. */
export function steepness(cell: Cell, rac: number): number {
  const lengths = meanLengths(cell, rac);
  const [first, second] = ratios(cell, lengths.length);
  const falls = lengths.slice(1).map((length, index) => lengths[index] - length);
  return Math.max(...falls) / cell.cellLength / (second - first);
}

/** Runs across the switch, for each mechanism. */
export const switchRuns = (cell: Cell, rac: number[], count = 25): Promise<SweepRow[]> =>
  sweep(
    cell,
    {
      mechanism: ["sequestering", "catastrophe"],
      rac,
      stathminRatio: (each) => ratios(each, count),
    },
    papersScheme,
  );

/** Whether runs at fixed Rac agree with the fluctuating theory. */
export function matchFluctuating(
  runs: Pick<SweepRow, "parameters" | "rac" | "meanLength">[],
): Finding | null {
  const expected = runs.map(
    (run) => steadyState(run.parameters, { rac: run.rac.mean, theory: "fluctuating" }).meanLength,
  );
  return agreement(
    runs.map((run) => run.meanLength),
    expected,
  );
}
