import type { Cell } from "../core/model/cell.js";
import { linspace } from "../core/numerics/linspace.js";
import { steadyState } from "../core/theory/steady-state.js";

/** The theory that has the averaged engine's rates. */
export const theory = "fluctuating";

const steps = 20;

/** The theory's p(x), averaged over the Rac levels that a cell has been at. */
export class ExpectedDensity {
  /** In µm. */
  readonly places: number[];
  /** For even steps of Rac from 0 to 1: the time spent there, and p(x) once it is needed. */
  private readonly times: number[] = Array(steps + 1).fill(0);
  private readonly densities: number[][] = [];

  constructor(private readonly cell: Cell) {
    this.places = linspace(0, cell.cellLength, 161);
  }

  visit(rac: number, time: number): void {
    const below = Math.min(steps - 1, Math.floor(rac * steps));
    const share = rac * steps - below;
    this.times[below] += (1 - share) * time;
    this.times[below + 1] += share * time;
  }

  /** In 1/µm, at each of `places`. */
  values(): number[] {
    const total = this.times.reduce((sum, time) => sum + time);
    const visited = [...this.times.keys()].filter((step) => this.times[step] > 0);
    for (const step of visited) {
      this.densities[step] ??= this.places.map(steadyState(this.cell, { rac: step / steps, theory }).density);
    }
    return this.places.map((_, place) =>
      visited.reduce((sum, step) => sum + (this.times[step] / total) * this.densities[step][place], 0),
    );
  }
}
