import type { Cell } from "../core/model/cell.js";
import { changesIn } from "../core/model/parameters.js";

/** The line of a notebook that makes this cell. */
export function codeOf(cell: Cell): string {
  const changes = Object.entries(changesIn(cell)).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  return `parameters(${changes.length > 0 ? `{ ${changes.join(", ")} }` : ""})`;
}
