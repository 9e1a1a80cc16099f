// Which units of length a header names. A dose, a wavelength or a pixel size in it is no unit of the column.

const spellings = {
  nm: /^(nm|nanomet(er|re)s?)$/,
  µm: /^(â?[uμ]m|microns?|mi[ck]romet(er|re)s?)$/,
  mm: /^(mm|millimet(er|re)s?)$/,
  cm: /^(cm|centimet(er|re)s?)$/,
  m: /^(m|met(er|re)s?)$/,
  pixels: /^(px|pix|pixels?)$/,
};

/** The unit that a word spells, in any letter case. */
export function unitSpelled(word: string): string | undefined {
  const folded = word.normalize("NFKC").toLowerCase();
  return Object.entries(spellings).find(([, spelling]) => spelling.test(folded))?.[0];
}

const isMolar = (word: string): boolean => /^(Â?[nuμm])?M$/.test(word);

/** The unit in a cell that holds nothing else, such as "nm" or "(micron)". */
export function unitAlone(cell: string): string | undefined {
  const word = /^[\s([]*(?:in )?(\p{L}+)[\s)\].]*$/u.exec(cell.normalize("NFKC"))?.[1];
  return word && !isMolar(word) ? unitSpelled(word) : undefined;
}

/** A number just before a word: "488 nm", "488nm" and "at_50_nm", but not "Length2_nm". */
const afterNumber = /\d$|(?<![\p{L}\d])\d+(\s+|[_.-])$/u;
/** The rest of a speed, an area, a pixel size or a name such as nm23. */
const continued =
  /^(\s*\/\s*(\p{L}{1,3}|pixels?|frames?)(?!\p{L})|[ _.]per[ _.]|\^|\d|[ _.]?size|[ ·]?s[-−^])/iu;
/** What comes before the "pixel" of "65 nm/pixel" or "65 nm pixels". */
const divided = /(\bper[ _.]|(?<!\p{L})([nuμm]m|microns?|[nm]i?\p{L}+met\p{L}+)(\s*\/\s*|[ _.]))$/iu;

/** The units that may be the column's own. If some are in brackets, only those. */
export function unitsIn(heading: string): string[] {
  const text = heading.normalize("NFKC").replace(/([a-z]{3})([A-Z])/g, "$1 $2");
  const found: { unit: string; bracketed: boolean }[] = [];
  for (const { 0: word, index } of text.matchAll(/\p{L}+/gu)) {
    const unit = unitSpelled(word);
    const [before, after] = [text.slice(0, index), text.slice(index + word.length)];
    if (!unit || isMolar(word) || afterNumber.test(before) || continued.test(after)) continue;
    if (unit === "pixels" && divided.test(before)) continue;
    const bracketed = /[([]\s*(in )?$/.test(before);
    // A lone m is the metre only where no µ can have been lost before it.
    if (word === "m" && !(/(^|[([_ /])$/.test(before) && /^[)\]]?$/.test(after))) continue;
    // Among small letters, NM and MM are more likely a name.
    if (/^[A-Z]{2}$/.test(word) && unit !== "pixels" && !bracketed && /[a-z]/.test(text)) continue;
    found.push({ unit, bracketed });
  }
  const chosen = found.some(({ bracketed }) => bracketed)
    ? found.filter(({ bracketed }) => bracketed)
    : found;
  return [...new Set(chosen.map(({ unit }) => unit))];
}

const otherUnits =
  /^(inch(es)?|in|å|a\.?u\.?|m?s|sec|min|frames?|%|[nuμm]m[2-3^].*|.*(m|micron)\s*\/\s*(s|sec|min|frame))$/i;

/** What stands where a unit would, but is not known as a length: "(inches)", "(µm/min)", or "nM" with no dose. */
export function doubtfulUnit(heading: string): string | undefined {
  const text = heading.normalize("NFKC");
  const bracketed = [...text.matchAll(/[([]\s*([^)\]]*?)\s*[)\]]/g)].map(([, inside]) => inside);
  const molar = [...text.matchAll(/(?<!\p{L})[nm]M(?!\p{L})/gu)].find(
    ({ index }) => !afterNumber.test(text.slice(0, index)),
  );
  return bracketed.find((inside) => otherUnits.test(inside)) ?? molar?.[0];
}
