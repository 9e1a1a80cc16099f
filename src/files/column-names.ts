// What a column's name says: whether it holds lengths, and in which unit.
import { InputError, quote } from "../numerics/checks.js";

const spellings = {
  nm: /^(nm|nanomet(er|re)s?)$/,
  µm: /^(â?[uμ]m|microns?|mi[ck]romet(er|re)s?)$/,
  mm: /^(mm|millimet(er|re)s?)$/,
  cm: /^cm$/,
  m: /^met(er|re)s?$/,
  pixels: /^(px|pix|pixels?)$/,
};

const wordsOf = (name: string): string[] =>
  name
    .normalize("NFKC")
    .replace(/([a-z]{3})([A-Z])/g, "$1 $2")
    .toLowerCase()
    // A lone m is the metre only where no µ can have been lost before it.
    .replace(/(^|[([_ /])m[)\]]?$/, " metre")
    .split(/\P{L}+/u)
    .filter(Boolean);

export function unitIn(name: string): string | undefined {
  const words = wordsOf(name);
  return Object.entries(spellings).find(([, spelling]) => words.some((word) => spelling.test(word)))?.[0];
}

export const namesLength = (name: string): boolean =>
  wordsOf(name).some((word) => /length|länge|laenge|longueur|^len$/.test(word));

function refuse(reason: string, columns: string[]): never {
  const named = columns.filter(Boolean).map(quote);
  const list =
    named.slice(0, 100).join(", ") + (named.length > 100 ? `, and ${named.length - 100} more` : "");
  throw new InputError(
    `${reason} ${named.length ? `The columns are ${list}.` : `The table has ${columns.length} column(s) and no header.`}`,
  );
}

/** The column of that name, in any letter case, with or without its unit. */
export function findColumn(columns: string[], name: string): number {
  const bare = (text: string): string =>
    wordsOf(text)
      .filter((word) => !unitIn(word))
      .join(" ") + text.replace(/\D/g, "");
  const loosely = (column: string): boolean =>
    !unitIn(name) && bare(column) !== "" && bare(column) === bare(name);
  const folded = (text: string): string =>
    text.normalize("NFKC").toLowerCase().replaceAll("μ", "u").replace(/\s/g, "");
  for (const matches of [
    (column: string) => column === name,
    (column: string) => folded(column) === folded(name),
    loosely,
  ]) {
    const found = columns.filter(matches);
    if (found.length === 1) return columns.indexOf(found[0]);
    if (found.length > 1) refuse(`More than one column is called ${quote(name)}.`, columns);
  }
  return refuse(`There is no column ${quote(name)}.`, columns);
}

/** The one column that says it holds lengths, or the only one that there is. */
export function findLengthColumn(columns: string[]): number {
  const advice = "Name one with column (--column).";
  const named = columns.filter(namesLength);
  if (named.length > 1) refuse(`It is ambiguous which column holds the lengths. ${advice}`, columns);
  if (named.length === 1) return columns.indexOf(named[0]);
  const alone = columns.length === 1 || (columns.length === 2 && !columns[0] && columns[1]);
  if (alone && !/^(area|mean|angle)/i.test(columns.at(-1)!)) return columns.length - 1;
  return refuse(`No column is called "length". ${advice}`, columns);
}
