import type { Cell } from "./cell.js";

/** Whether a tip in the edge region activates Rac in that state. */
export function activatesRac(cell: Cell, state: "growing" | "shrinking"): boolean {
  return cell.contact === state || cell.contact === "either";
}

/** The level that Rac tends to when a tip is in contact for the share `contact` of the time (Eq. 10). */
export function settledRac(cell: Cell, contact: number): number {
  const activation = contact * cell.racActivationRate;
  return activation / (activation + cell.racDeactivationRate);
}
