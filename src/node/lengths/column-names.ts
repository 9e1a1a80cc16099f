// Finding a column by its name or number, and telling from a name whether it holds microtubules' lengths.
import { InputError, quote } from "../../core/input/checks.js";
import { unitsIn, unitSpelled } from "./unit-names.js";

export const wordsOf = (name: string): string[] =>
  name
    .normalize("NFKC")
    .replace(/([a-z]{3})([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/\P{L}+/u)
    .filter(Boolean);

const lengthWord = /^(.*?)(?:lengths?|längen?|laengen?|longueurs?)|^len$/;
const microtubule =
  /^(|mts?|mi[ck]rotub.*|filament.*|fib(er|re)s?|faser|dendrite|contour|line|branch|skeleton|polymer|measured)$/;
const cell = /^(cells?|cellule|zell(en?)?)$/;
const otherThing =
  /^(wave|wellen|onde|focal|persistence|spindle|nucleus|nuclear|axon|neurite|scale|bar|pixel|movie|time|frame|cap|comet)$/;

/** Whose length a name says it is: "" for no one's, and undefined if it names no length. */
function ownerOf(name: string): string | undefined {
  const words = wordsOf(name).filter((word) => !/^(the|la|du|des?|der|d)$/.test(word));
  const at = words.findIndex((word) => lengthWord.test(word));
  if (at < 0) return undefined;
  const inFront = lengthWord.exec(words[at])![1] || words[at - 1];
  if (inFront) return inFront;
  const [next, afterNext] = words.slice(at + 1).filter((word) => !unitSpelled(word) || word === "pixel");
  if (next === "of") return afterNext ?? "";
  // "Length cell" is the cell's, but "Length cell 3" is measured in it.
  return /^(cell|zelle|cellule|onde)$/.test(next ?? "") && !/\d/.test(name) ? next : "";
}

export const namesCellLength = (name: string): boolean => cell.test(ownerOf(name) ?? "");

/** Whether the column may hold the lengths of microtubules. */
export function namesLength(name: string): boolean {
  const owner = ownerOf(name);
  return owner !== undefined && !cell.test(owner) && !otherThing.test(owner);
}

export const surelyNamesLength = (name: string): boolean => microtubule.test(ownerOf(name) ?? "none");

function refuse(reason: string, columns: string[]): never {
  const named = columns.filter(Boolean).map(quote);
  const list =
    named.slice(0, 100).join(", ") + (named.length > 100 ? `, and ${named.length - 100} more` : "");
  const unnamed = `The table has ${columns.length} column(s) and no header. Give a column's number, counting from 1.`;
  throw new InputError(`${reason} ${named.length ? `The columns are ${list}.` : unnamed}`);
}

function bare(name: string): string {
  const isUnit = (word: string): boolean => unitsIn(name).includes(unitSpelled(word) ?? "");
  return (
    wordsOf(name)
      .filter((word) => !isUnit(word))
      .join(" ") + name.replace(/\D/g, "")
  );
}

const folded = (text: string): string =>
  text.normalize("NFKC").toLowerCase().replaceAll("μ", "u").replace(/\s/g, "");

/** The column of that name in one of the header's rows, in any letter case, with or without its unit, or of that number. */
export function findColumn(headers: string[][], wanted: string | number): number {
  const [columns] = headers;
  const name = String(wanted).trim();
  const ways = [
    (column: string) => column === name,
    (column: string) => folded(column) === folded(name),
    (column: string) => unitsIn(name).length === 0 && bare(column) !== "" && bare(column) === bare(name),
  ];
  for (const matches of typeof wanted === "number" ? [] : ways) {
    for (const header of headers) {
      const found = header.filter(matches);
      if (found.length === 1) return header.indexOf(found[0]);
      if (found.length > 1)
        refuse(`More than one column is called ${quote(name)}. Give its number.`, columns);
    }
  }
  if (/^[1-9]\d*$/.test(name) && Number(name) <= columns.length) return Number(name) - 1;
  return refuse(`There is no column ${quote(wanted)}.`, columns);
}

/** The one column that says it holds the lengths, or the only one that there is. Those `taken` hold something else. */
export function findLengthColumn(columns: string[], taken: number[]): number {
  const advice = "Name one with column (--column).";
  const free = columns.filter((_, place) => !taken.includes(place));
  const named = free.filter(namesLength);
  // "Tip length" may well be the wrong one if another column is in µm too.
  const isRival = (name: string): boolean => ownerOf(name) === undefined && unitsIn(name).length > 0;
  if (named.length > 1 || (named.length === 1 && !surelyNamesLength(named[0]) && free.some(isRival))) {
    refuse(`It is ambiguous which column holds the lengths. ${advice}`, columns);
  }
  if (named.length === 1) return columns.indexOf(named[0]);
  const other = free.find((name) => ownerOf(name) !== undefined);
  if (other) refuse(`${quote(other)} does not sound like the length of a microtubule. ${advice}`, columns);
  const alone = columns.length === 1 || (columns.length === 2 && !columns[0] && columns[1]);
  if (alone && !/^(area|mean|angle)/i.test(columns.at(-1)!)) return columns.length - 1;
  return refuse(`No column is called "length". ${advice}`, columns);
}
