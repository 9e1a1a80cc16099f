// Tables in which one filament has many rows: one for each of its points, or for each frame of a movie.
import { quote } from "../../core/input/checks.js";
import type { Warning } from "../../core/input/warnings.js";
import { wordsOf } from "./column-names.js";
import type { Row } from "./rows.js";

interface Candidate {
  column: number;
  /** The length of each filament that this column would name. */
  lengths: Map<string, string>;
  /** The places of the rows that repeat one. */
  repeats: number[];
}

/** Watches the rows that are taken as lengths. */
export class Repeats {
  private candidates: Candidate[] = [];
  private readonly frame: number;
  private readonly frames = new Set<string>();
  /** The columns that tell filaments of the same number apart. */
  private readonly scope: number[];
  private count = 0;
  private file = 0;

  constructor(
    private readonly columns: string[],
    private readonly place: number,
    groups: number[],
  ) {
    const names = columns.map((name) => wordsOf(name).join(" "));
    const placesOf = (pattern: RegExp): number[] => [...names.keys()].filter((at) => pattern.test(names[at]));
    [this.frame = -1] = placesOf(/^frame$/);
    this.scope = [...placesOf(/^(frame|slice|image|file)$/), ...groups];
    const hasPoints = placesOf(/^(pos|point|vertex|node)( id| index)?$|^(pos ?|position )?x\b/).length > 0;
    const naming = placesOf(
      /^(id|identity|(contour|filament|fib(er|re)|microtubule|mt|line|trace|track)( id)?)$/,
    );
    if (hasPoints) this.candidates = naming.map((column) => ({ column, lengths: new Map(), repeats: [] }));
  }

  /** A pooled table numbers its filaments afresh under each header. */
  nextFile(): void {
    this.file++;
  }

  add({ cells }: Row): void {
    if (this.frame >= 0) this.frames.add(cells[this.frame]);
    this.candidates = this.candidates.filter(({ column, lengths, repeats }) => {
      const length = cells[this.place];
      // Ridge Detection's numbers do name filaments, even if pooling has given two the same one.
      const isContour = /contour/i.test(this.columns[column]);
      const name = [this.file, cells[column], isContour && length, ...this.scope.map((at) => cells[at])].join(
        "\n",
      );
      if (lengths.has(name)) repeats.push(this.count);
      else lengths.set(name, length);
      return lengths.get(name) === length;
    });
    this.count++;
  }

  /** The places, among the rows that were added, of those that give a filament's length once more. */
  points(): Set<number> {
    return new Set(this.candidates.find(({ repeats }) => repeats.length > 0)?.repeats);
  }

  /** About the `lengths` that remain. */
  warnings(lengths: number[]): Warning[] {
    const warnings: Warning[] = [];
    if (this.frames.size > 1) {
      const message =
        `The lengths come from ${this.frames.size} values of ${quote(this.columns[this.frame])}. ` +
        "Frames of one movie are not independent: pick one with where (--where).";
      warnings.push({ code: "several-frames", message });
    }
    const same = lengths.filter((length, at) => length === lengths[at - 1]).length;
    const isSorted = [1, -1].some((sign) =>
      lengths.every((length, at) => !(sign * length < sign * lengths[at - 1])),
    );
    if (2 * same >= lengths.length && !isSorted) {
      const message = `${same} of ${lengths.length} lengths equal the one above. Check that each microtubule has one row.`;
      warnings.push({ code: "repeated-lengths", message });
    }
    return warnings;
  }
}
