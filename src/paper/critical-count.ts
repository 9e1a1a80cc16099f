import { InputError } from "../core/input/checks.js";
import type { Cell } from "../core/model/cell.js";
import { originOf, resultOf } from "../core/model/origin.js";
import type { Theory } from "../core/model/theories.js";
import { groupBy } from "../core/numerics/group-by.js";
import { steadyState } from "../core/theory/steady-state.js";

/** Tests whether a mean length is a tenth of the way from that with no Rac to that with all of it. */
export function risenIn(cell: Cell, theory?: Theory): (meanLength: number | null) => boolean {
  const [lower, upper] = [0, 1].map((rac) => steadyState(cell, { rac, theory }).meanLength);
  return (meanLength) => meanLength !== null && (meanLength - lower) / (upper - lower) > 0.1;
}

/**
 * Reads m_c from a scan over `microtubules`: the least m at which the mean length is a tenth of the way from
 * that with no Rac to that with all of it. It gives a row for each curve, with null if no m of the scan gets there.
 * A row without a mean length is passed over.
 * @example paper.criticalCounts(scan(cell, { microtubules: [1, 2, 5] }, stationaryLoop))
 */
export function criticalCounts(
  rows: readonly { meanLength: number | null }[],
): { criticalCount: number | null }[] {
  if (!Array.isArray(rows) || !rows.every((row) => originOf(row)?.varied?.microtubules)) {
    throw new InputError("criticalCounts takes the rows of a scan that varies microtubules.");
  }
  const others = (row: object): object =>
    Object.fromEntries(Object.entries(originOf(row)!.varied!).filter(([name]) => name !== "microtubules"));
  return groupBy(rows, (row) => Object.values(others(row))).map((curve) => {
    const { cell, options } = originOf(curve[0])!;
    const hasRisen = risenIn(cell, options.theory);
    const risen = curve.filter(({ meanLength }) => hasRisen(meanLength));
    const counts = risen.map((row) => originOf(row)!.cell.microtubules);
    const varied = { ...others(curve[0]) };
    const row = { ...varied, criticalCount: counts.length ? Math.min(...counts) : null };
    return resultOf("row", row, { cell, options, varied });
  });
}
