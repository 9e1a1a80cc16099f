// Whether a cell holds a statistic of the lengths above it, and how easily a real length would by chance.
import { median } from "simple-statistics";
import { roughly } from "./cells.js";

/** The value of a cell's last digit. */
function lastDigit(cell: string): number {
  const [, decimals = "", exponent = "0"] = /(?:[.,](\d*))?(?:e(.*))?$/i.exec(cell)!;
  return 10 ** (Number(exponent) - decimals.length);
}

export class Statistics {
  private readonly values: number[] = [];
  private mean = 0;
  private squares = 0;
  private least = Infinity;
  private most = -Infinity;

  get count(): number {
    return this.values.length;
  }

  add(value: number): void {
    const deviation = value - this.mean;
    this.mean += deviation / this.values.push(value);
    this.squares += deviation * (value - this.mean);
    this.least = Math.min(this.least, value);
    this.most = Math.max(this.most, value);
  }

  /**
   * The chance that a real length is as close to the mean, a spread, the sum or the count as `cell` is,
   * to the digits that it shows. It is null if the cell is none of those.
   */
  coincidence(cell: string, value: number): number | null {
    const { count, mean, squares } = this;
    if (count < 2 || squares === 0) return null;
    const variance = squares / (count - 1);
    const spread = Math.sqrt(variance);
    const others = [
      spread,
      Math.sqrt(squares / count),
      spread / Math.sqrt(count),
      variance,
      mean * count,
      count,
    ];
    const near = (statistic: number, tolerance: number): boolean => Math.abs(value - statistic) <= tolerance;
    // Most cells are not even close, and the test of digits is slow.
    if (!near(mean, 0.51) && !others.some((statistic) => near(statistic, 0.51))) return null;
    const tolerance = 0.5001 * lastDigit(cell) + 1e-9 * value;
    const isMean = near(mean, tolerance);
    if (!isMean && !others.some((statistic) => near(statistic, tolerance))) return null;
    if (count >= 5 && value > 2 * this.most) return 0;
    // Zeros at the end say little: 2.000 and 4.000 may well be followed by 6.000.
    return Math.min(1, ((isMean ? 1 : 4) * lastDigit(String(value))) / spread);
  }

  /** Whether `cell` is any usual statistic, also one that real lengths often equal. */
  includes(cell: string): boolean {
    const value = roughly(cell);
    if (this.count < 2 || Number.isNaN(value)) return false;
    if (this.coincidence(cell, value) !== null) return true;
    // The median is slow, and a table that asks for it this late has no summary here.
    const middle = this.count < 1e4 ? median(this.values) : NaN;
    return [this.least, this.most, middle].some((each) => Math.abs(value - each) <= 0.5001 * lastDigit(cell));
  }
}
