// What kind of thing a cell of a table holds.
import { unitAlone } from "./unit-names.js";

export const isNumber = (cell: string): boolean => /^[+\-−]?[.,]?\d[\d.,]*(e[+-]?\d+)?$/i.test(cell);

export const isMissing = (cell: string): boolean =>
  /^(|n\.?\/?a\.?|nan|null|none|<na>|#n\/a|#nv|-|–|—)$/i.test(cell);

/** Excel's errors, such as #DIV/0!, are no comments. */
export const isComment = (cell: string): boolean =>
  /^(#|%|\/\/)/.test(cell) && !isMissing(cell) && !/^#[A-Z/0]+[!?]$/.test(cell);

/** A cell's number, with either decimal mark, or NaN. Only number-column.ts tells those marks from thousands. */
export const roughly = (cell: string): number => (isNumber(cell) ? Number(cell.replace(",", ".")) : NaN);

export const isText = (cell: string): boolean => !isNumber(cell) && !isMissing(cell);

/** A number, also with its unit or with spaces between its thousands. */
export function isValue(cell: string): boolean {
  if (isNumber(cell.replace(/(?<=\d)[\s'’](?=\d{3})/g, ""))) return true;
  return unitAlone(/^[\d.,]+\s*(.*)/.exec(cell)?.[1] ?? "") !== undefined;
}
