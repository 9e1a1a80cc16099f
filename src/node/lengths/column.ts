// A column of lengths: its numbers and their units.
import { checkNumber, InputError, quote } from "../../core/input/checks.js";
import { conversion, parseQuantity, scaled } from "../../core/input/units.js";
import { parted, unitAlone, wordsOf } from "./cells.js";
import type { Row } from "./grid.js";
import type { Header } from "./header.js";

/** A dose, a wavelength, a pixel size or a name such as nm23: a word that comes with a number is not the column's unit. */
const numbered =
  /(?<![\p{L}\d])\d[\d.,]*[\s_-]*\p{L}+((\s*\/\s*|[ _]per[ _]| )(px|pixels?))?|\bnm\d+|pixel[ _]?size|\bn ?= ?\d+/giu;
/** Such as "0.1 µm", in which lengths may be counted. */
const scale = /(?<![\d.,])(10+|0[.,]0*1) ?[nμumc]m(?=[)\]]?$)/u;
const otherUnit = /^(inch(es)?|pm|voxels?|[nm]M)$/;

/** The unit in a heading's brackets, or else among its words. Any doubt is refused, unless the unit is `known`. */
function headingUnit(heading: string, known?: string): string | undefined {
  const text = heading.normalize("NFKC").replace(numbered, "");
  const bracketed = [...text.matchAll(/[([](.*?)[)\]]/g)]
    .flatMap(([, inside]) => inside.split(/[,;]/))
    .filter((part) => part.trim());
  // A lone m may be what is left of a µm whose first letter was lost.
  const words = wordsOf(text.replace(/[([].*?[)\]]|[^\w\sµμ/]m\b/g, ""));
  // Among small letters, MM is as likely a name.
  const isDoubtful = (word: string): boolean =>
    otherUnit.test(word) || (/^[NM]M$/.test(word) && /[a-z]/.test(text));
  const [inBrackets, inWords] = [bracketed, words.filter((word) => !isDoubtful(word))].map((parts) =>
    parts.flatMap((part) => unitAlone(part) ?? []),
  );
  const named = [...new Set(inBrackets.length > 0 ? inBrackets : inWords)];
  if (named.length === 1) return named[0];
  const unknown = bracketed[0] ?? words.find(isDoubtful) ?? heading.normalize("NFKC").match(scale)?.[0];
  if (known || (named.length === 0 && !unknown)) return undefined;
  const fault =
    named.length > 1
      ? `names ${named.join(" and ")}`
      : `has ${quote(unknown)}, which is no known unit of length`;
  throw new InputError(
    `The header ${quote(heading)} ${fault}. Give unit (--unit) or pixelSize (--pixel-size).`,
  );
}

/** How many µm one of `unit` is. */
function factorOf(unit: string, pixelSize?: number | string): number {
  if (unit !== "pixels") return unit === "Å" ? 1e-4 : conversion(unit, "µm");
  if (pixelSize === undefined) {
    throw new InputError("The lengths are in pixels. Give pixelSize (--pixel-size), such as 65 nm.");
  }
  const size =
    typeof pixelSize === "string"
      ? parseQuantity("pixelSize", pixelSize.replace(/\s*\/\s*(px|pixel)$/, ""), "µm")
      : pixelSize;
  return checkNumber("pixelSize", size, { min: 1e-6, max: 1000, unit: "µm" });
}

const plain = /^\+?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** With both marks, or spaces between the thousands, it is clear which is which. */
const grouped = /^\d{1,3}((,\d{3})+\.\d+|(\.\d{3})+,\d+|([\s'’]\d{3})+([.,]\d+)?)$/;

function numberOf(cell: string, line: number): { value: number; mark?: string } {
  const digits = grouped.test(cell) ? cell.replace(/[\s'’]|[.,](?=.*[.,])/g, "") : cell;
  const value = plain.test(digits) ? Number(digits.replace(",", ".")) : NaN;
  if (Number.isFinite(value)) return { value, mark: /[.,]/.exec(digits)?.[0] };
  const fault = /^[-−][\d.,]+/.test(cell) ? "a negative length" : "not a number";
  throw new InputError(
    `Line ${line} has ${quote(cell)}, which is ${fault}. Correct it, or leave it out with rows (--rows).`,
  );
}

/** Each length is in the unit that the header, its own cell or a column of units gives it. */
export class LengthColumn {
  readonly heading: string;
  readonly values: number[] = [];
  private firstMark?: { mark: string; place: string };
  /** Only all numbers together show whether 1,234 has a decimal comma. */
  private mayBeThousands = true;
  private readonly rowUnits: (string | undefined)[] = [];
  private readonly unitColumns: number[];
  private readonly ownUnits: number;
  /** The column of another quantity's units, which may also be meant for this one. */
  private doubtful?: string;
  private lineWithoutUnit?: number;

  constructor(
    private readonly header: Header,
    private readonly place: number,
  ) {
    const { columns, rows } = header;
    this.heading = [columns[place], ...rows.slice(1).map(({ cells }) => cells[place] ?? "")].join(" ").trim();
    this.unitColumns = [...columns.keys()].filter((at) =>
      /(^|[ _])(units?|einheit|unités?)$/i.test(columns[at]),
    );
    this.ownUnits =
      this.unitColumns.find((at) => at === place + 1 || at === 0 || /^length/i.test(columns[at])) ?? -1;
  }

  add({ cells, line }: Row): void {
    const { place } = this;
    const { columns } = this.header;
    const [number, text = cells[this.ownUnits]] = parted(cells[place]);
    const unit = unitAlone(text ?? (columns[place + 1] ? "" : cells[place + 1]));
    if (text && !unit) throw new InputError(`Line ${line} has ${quote(text)}, which is no unit of length.`);
    if (!unit) this.lineWithoutUnit ??= line;
    if (!unit) this.doubtful ??= columns[this.unitColumns.find((at) => unitAlone(cells[at])) ?? -1];
    const { value, mark } = numberOf(number, line);
    this.values.push(value);
    this.rowUnits.push(unit);
    if (!mark) return;
    this.firstMark ??= { mark, place: `Line ${line} has ${quote(number)}` };
    this.mayBeThousands &&= /^[1-9]\d{0,2}[.,]\d{3}$/.test(number);
    if (mark === this.firstMark.mark) return;
    throw new InputError(
      `${this.firstMark.place} and line ${line} has ${quote(number)}. Use one decimal mark, and nothing between the thousands.`,
    );
  }

  /** The units that the file itself names. `given` is that of the options, which settles any doubt. */
  namedUnits(given?: string): string[] {
    const inRows = [...new Set(this.rowUnits)].filter((unit) => unit !== undefined);
    const inHeading = headingUnit(this.heading, given ?? inRows[0]);
    if (inHeading && inRows.some((unit) => unit !== inHeading)) {
      throw new InputError(
        `The header ${quote(this.heading)} says ${inHeading}, but rows say ${inRows.join(" and ")}.`,
      );
    }
    if (inHeading) return [inHeading];
    if (given || !this.lineWithoutUnit || (inRows.length === 0 && !this.doubtful)) return inRows;
    const cause = this.doubtful
      ? `It is unclear whether the column ${quote(this.doubtful)} gives the unit of ${quote(this.heading)}`
      : `Line ${this.lineWithoutUnit} has no unit, though other lines do`;
    throw new InputError(`${cause}. Give unit (--unit).`);
  }

  /** Says how 1,234 was read. Thousands of µm are no microtubule, but thousands of nm or Å are. */
  checkThousands(units: string[], separator: string): string | false {
    if (!this.firstMark || !this.mayBeThousands) return false;
    const { mark, place } = this.firstMark;
    // ImageJ writes three decimals, as in 850.125 nm, but no microscope measures 1.500 nm.
    const isDecimal =
      mark === "." && separator !== ";" && this.values.some((value) => value > 100 && value % 1 > 0);
    if (units.some((unit) => ["nm", "Å"].includes(unit)) && !isDecimal) {
      throw new InputError(
        `${place}, which is ambiguous. Save the table with nothing between the thousands.`,
      );
    }
    return mark === "," && `${place}, read with a decimal comma.`;
  }

  /** A row that names no unit is in the first of `units`. */
  inMicrometres(units: string[], pixelSize?: number | string): number[] {
    const factors = new Map(units.map((unit) => [unit, factorOf(unit, pixelSize)]));
    return this.values.map((value, at) => scaled(value, factors.get(this.rowUnits[at] ?? units[0])!));
  }
}
