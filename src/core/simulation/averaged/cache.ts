import type { Cell } from "../../model/cell.js";
import type { TabulatedLaw } from "../law-table.js";

/** Keeps tables for the blocks that follow, by the parameters' values, and finds them quickly by the object. */
export function remembered<Table, Rest extends (string | number)[]>(
  make: (cell: Cell, ...rest: Rest) => Table,
): (cell: Cell, ...rest: Rest) => Table {
  const keys = new WeakMap<Cell, string>();
  const tables = new Map<string, Table>();
  return (cell, ...rest) => {
    if (!keys.has(cell)) {
      keys.set(cell, JSON.stringify({ ...cell, microtubules: 0, law: (cell.law as TabulatedLaw)?.values }));
    }
    const key = rest.join() + keys.get(cell)!;
    if (!tables.has(key)) {
      if (tables.size >= 2000) tables.clear();
      tables.set(key, make(cell, ...rest));
    }
    return tables.get(key)!;
  };
}
