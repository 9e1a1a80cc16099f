// A histogram has a column called "length" too, but its rows are bins.
import { InputError, quote } from "../../core/input/checks.js";
import type { Warning } from "../../core/input/warnings.js";
import { roughly } from "./cells.js";
import { wordsOf } from "./column-names.js";
import type { Row } from "./rows.js";

const countName =
  /^((rel(ative)?|abs(olute)?|cum(ulative)?|normali[sz]ed|mts?|microtubules?|bin) )?(counts?|n|freq(uency)?|number|occurrences|percent(age)?|fraction|probability|density|pdf|anzahl|häufigkeit|effectif|fréquence|nombre)( (of )?(mts?|microtubules|filaments|values|control|wt))?$/;

/** A histogram has no more bins than this. */
const mostBins = 2000;

/** Whether most steps from one value to the next are the same. Each condition may start again from its first bin. */
function isEvenlySpaced(values: number[]): boolean {
  const steps = values.slice(1).map((value, at) => value - values[at]);
  const same = steps.filter((step) => step !== 0 && Math.abs(step - steps[0]) <= 0.02 * Math.abs(steps[0]));
  return steps.length >= 2 && same.length >= Math.max(2, 0.66 * steps.length);
}

/** Watches the rows that are taken as lengths. */
export class HistogramCheck {
  private readonly rows: string[][] = [];

  constructor(
    private readonly columns: string[],
    private readonly place: number,
  ) {}

  add({ cells }: Row): void {
    if (this.rows.length <= mostBins) this.rows.push(cells);
  }

  /** Refuses what is surely a histogram, and warns of what may be one. */
  finish(lengths: number[]): Warning[] {
    if (this.rows.length > mostBins) return [];
    const heading = this.columns[this.place];
    const holdsCounts = (name: string, column: number): boolean => {
      if (column === this.place || !(countName.test(wordsOf(name).join(" ")) || /^[#%]$/.test(name)))
        return false;
      const values = this.rows.map((cells) => roughly(cells[column] ?? ""));
      // A column called N or Number often just numbers the rows.
      return !values.every((value, at) => value === values[0] + at) && new Set(values).size > 1;
    };
    const counts = this.columns.find(holdsCounts);
    const isEven = isEvenlySpaced(lengths);
    const rises = lengths.length >= 5 && lengths.every((length, at) => !(length <= lengths[at - 1]));
    const namesBins = wordsOf(heading).some((word) => /^(bins?|klasse|classe)$/.test(word));
    if ((counts !== undefined && (isEven || rises)) || (namesBins && (isEven || rises))) {
      throw new InputError(
        `${quote(heading)}${counts ? ` and ${quote(counts)}` : ""} look like counts in bins, as in a histogram. ` +
          "Give a table with one row for each microtubule.",
      );
    }
    if (!isEven || lengths.length < 5) return [];
    const message =
      "The lengths are evenly spaced, like the bins of a histogram or the numbers of rows. Check the column.";
    return [{ code: "evenly-spaced", message }];
  }
}
