// The rates that the tips of one side meet during one step.
// A number starts as NaN until it is set. An integer there would make V8 throw away its optimised code.
import type { Cell } from "../../model/cell.js";
import { gradientLength } from "../../model/gradient.js";
import { between, type GradientTable } from "../../model/rate-table.js";
import type { Tip } from "../system.js";
import type { StridedTable } from "./tables.js";

/** A gradient that is shallower than this share of the deepest counts as gone. */
export const negligible = 1e-4;

export class Field {
  /** The depletion that this side's edge makes and that the opposite one does: in the middle of the step, and its change in a second. */
  near = NaN;
  nearTrend = NaN;
  far = NaN;
  farTrend = NaN;
  /** In µm/s. It keeps growth from taking more tubulin than a nearly empty pool has. */
  speedLimit = Infinity;

  /**
   * A tip's next stretch: when it begins, counted from the middle of the step, where and after how long it ends at the latest, and its speed and rate
   * of turning. These are fields because V8 allocates each number that is passed to a large function.
   */
  time = NaN;
  end = NaN;
  span = NaN;
  speed = NaN;
  rate = NaN;

  private readonly gone: number;
  private readonly reach: number;
  private readonly shrinkVelocity: number;

  constructor(
    cell: Cell,
    private readonly gradient: GradientTable,
    public table: StridedTable,
  ) {
    this.gone = negligible * gradient.deepest;
    this.reach = Math.min(gradientLength(cell), 0.4 * cell.cellLength);
    this.shrinkVelocity = cell.shrinkVelocity;
    this.hold(0, 0);
  }

  /** Sets depletions that do not change. They are means, which rounding may have pushed out of the tables. */
  hold(near: number, far: number): void {
    this.near = Math.max(0, Math.min(this.gradient.deepest, near));
    this.far = far;
    this.nearTrend = this.farTrend = 0;
  }

  /** Shortens the stretch until the rates at its middle can stand for all of it, and reads them. */
  plan(tip: Tip): void {
    const { table } = this;
    if (!tip.growing && !table.rescueVaries) this.read(false, table.rescueRates[0], 0);
    else if (this.near + this.far > this.gone) this.planInGradient(tip);
    else if (tip.growing) this.read(true, table.catastropheRates[0], table.velocities[0]);
    else this.read(false, table.rescueRates[0], 0);
  }

  private planInGradient({ x, growing, clock }: Tip): void {
    const { table, gradient, time, near, far, nearTrend, farTrend } = this;
    const rates = growing ? table.catastropheRates : table.rescueRates;
    const direction = growing ? 1 : -1;
    let level = gradient.levelAt(x, near, far);
    const stride = table.strides[level | 0];
    const flat = x >= gradient.start ? 0 : growing ? gradient.start - x : x;
    let room = direction * (this.end - x);
    if (stride * this.reach + flat < room) {
      room = stride * this.reach + flat;
      this.end = x + direction * room;
    }
    const trend = Math.abs(nearTrend) + Math.abs(farTrend);
    if (trend * this.span > stride * (near + far)) this.span = (stride * (near + far)) / trend;

    // The rates at the start say where and when the middle is.
    const speed = growing ? between(table.velocities, level) : this.shrinkVelocity;
    const rate = between(rates, level);
    let span = rate * this.span > clock ? clock / rate : this.span;
    if (speed * span > room) span = room / speed;
    else room = speed * span;
    const middle = time + span / 2;
    level = gradient.levelAt(x + (direction * room) / 2, near + nearTrend * middle, far + farTrend * middle);
    this.read(growing, between(rates, level), between(table.velocities, level));
  }

  private read(growing: boolean, rate: number, velocity: number): void {
    this.rate = rate;
    this.speed = !growing ? this.shrinkVelocity : velocity < this.speedLimit ? velocity : this.speedLimit;
  }
}
