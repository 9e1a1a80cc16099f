import type { Cell } from "../../model/cell.js";
import { gradientLength, gradientShape, meanGradientShape } from "../../model/gradient.js";
import { activatesRac } from "../../model/rac.js";
import { between, type RateTable } from "../../model/rate-table.js";
import type { Theory } from "../../model/theories.js";
import { binCentres } from "../../numerics/linspace.js";
import type { Motion, Report } from "../engine.js";
import type { System, Tip } from "../system.js";
import { negligible, RacCourse } from "./rac-course.js";
import { stridedTableFor } from "./strides.js";

/**
 * One system whose rates change with time. Between contacts Rac's course is known, so a step lasts until
 * Rac has decayed a little or a tip may touch the edge. Within a step, every turn has its own time.
 */
export class SteppingMotion implements Motion {
  private cell!: Cell;
  private table!: RateTable;
  private strides!: Float64Array;
  private course!: RacCourse;
  private rescueVaries = false;
  private growthActivates = false;
  private shrinkageActivates = false;
  private reach = 0.5;
  /** For how long the tips that now touch the edge will go on doing so, in s. */
  private touching = 0.5;
  /** Integrals over the measured time: of 1, of the depletion in this stage, and of that in each bin before it. */
  private measuredTime = 0;
  private depletionTime = 0;
  private binDepletionTimes: number[] = [];

  constructor(
    private readonly theory: Theory,
    readonly systems: System[],
    private readonly report: Report,
  ) {}

  apply(cell: Cell): void {
    this.closeStage();
    this.cell = cell;
    Object.assign(this, stridedTableFor(cell, this.theory));
    this.course = new RacCourse(cell, this.table, this.systems[0]);
    this.reach = Math.min(gradientLength(cell), 0.4 * cell.cellLength);
    this.growthActivates = activatesRac(cell, "growing");
    this.shrinkageActivates = activatesRac(cell, "shrinking");
  }

  advance(from: number, to: number, measuring: boolean): void {
    const { course } = this;
    const system = this.systems[0];
    const { tips } = system;
    const weight = measuring ? 1 / tips.length : 0;
    for (let left = to - from, steps = 0; left > 0; steps++) {
      course.limitStep();
      const step = Math.min(left, this.nextStep());
      course.foresee(step, Math.min(1, this.touching / step));
      for (let index = 0; index < tips.length; index++) this.move(tips[index], to - left, step, weight);
      course.settle(step);
      left -= step;
      if ((steps & 255) === 0) this.report(to - left);
      if (!measuring) continue;
      system.racTime += course.racTime;
      this.depletionTime += course.depletionTime;
    }
    this.measuredTime += measuring ? to - from : 0;
  }

  activeFraction(): number {
    return 1 - this.table.depletionAt(this.systems[0].rac) * meanGradientShape(this.cell);
  }

  profiles(): number[][][] {
    this.closeStage();
    return [[this.binDepletionTimes.map((time) => 1 - time / this.measuredTime)]];
  }

  private closeStage(): void {
    if (!this.cell) return;
    const shape = gradientShape(this.cell);
    this.binDepletionTimes = binCentres(this.cell.cellLength, this.cell.stathminBins).map(
      (x, bin) => (this.binDepletionTimes[bin] ?? 0) + this.depletionTime * shape(x),
    );
    this.depletionTime = 0;
  }

  /** Rising Rac speeds up the very tip that raises it, so steps stop at such a contact and are short within it. */
  private nextStep(): number {
    const { longest, shortest, depletion } = this.course;
    this.touching = 0;
    if (shortest >= longest) return longest;
    const { cellLength, edgeWidth, shrinkVelocity } = this.cell;
    const { table } = this;
    const { tips } = this.systems[0];
    const edge = cellLength - edgeWidth;
    const gate = this.growthActivates ? edge : cellLength;
    const atEdge = between(table.velocities, table.levelAt(cellLength, depletion));
    const fastest = Math.max(1e-12, atEdge, table.velocities[0]);
    let step = longest;
    for (let index = 0; index < tips.length; index++) {
      const { x, growing, clock } = tips[index];
      if (growing) {
        if (x >= gate) this.touching = Math.max(this.touching, (cellLength - x) / fastest);
        if (gate - x < fastest * step) step = (gate - x) / fastest;
      } else if (this.shrinkageActivates && x > edge) {
        this.touching = Math.max(this.touching, (x - edge) / shrinkVelocity);
        step = 0;
      } else {
        const rescueRate = between(table.rescueRates, table.levelAt(x, depletion));
        const shrinking = Math.min(clock / rescueRate, x / shrinkVelocity);
        step = Math.min(step, shrinking + (gate - x + shrinking * shrinkVelocity) / fastest);
      }
    }
    return Math.max(step, shortest);
  }

  /** Follows a tip through a step, in stretches that take the rates at their middle. */
  private move(tip: Tip, start: number, step: number, weight: number): void {
    const { cellLength, edgeWidth, shrinkVelocity } = this.cell;
    const { table, course } = this;
    const { trend } = course;
    const system = this.systems[0];
    const edge = cellLength - edgeWidth;
    for (let elapsed = 0; elapsed < step;) {
      const { x: from, growing, clock } = tip;
      const atEdge = growing ? from >= edge : from > edge;
      let stop = growing ? (atEdge ? cellLength : edge) : atEdge ? edge : 0;
      let room = growing ? stop - from : from - stop;
      let span = step - elapsed;
      let speed = shrinkVelocity;
      let rate = table.rescueRates[0];
      if (growing || this.rescueVaries) {
        const rates = growing ? table.catastropheRates : table.rescueRates;
        const depletion = course.depletion + trend * elapsed;
        let level = table.levelAt(from, depletion);
        if (depletion > negligible * table.deepest) {
          const stride = this.strides[level | 0];
          const farthest =
            stride * this.reach + (from >= table.start ? 0 : growing ? table.start - from : from);
          if (farthest < room) {
            room = farthest;
            stop = growing ? from + room : from - room;
          }
          if (Math.abs(trend) * span > stride * depletion) span = (stride * depletion) / Math.abs(trend);
        }
        if (growing) speed = between(table.velocities, level);
        rate = between(rates, level);
        let expected = speed * span > room ? room / speed : span;
        if (rate * expected > clock) expected = clock / rate;
        const half = expected / 2;
        level = table.levelAt(from + (growing ? speed : -speed) * half, depletion + trend * half);
        if (growing) speed = between(table.velocities, level);
        rate = between(rates, level);
      }
      const arrives = speed * span > room;
      if (arrives) span = room / speed;
      const turns = rate * span > clock;
      if (turns) span = clock / rate;
      const travel = Math.min(room, speed * span);
      tip.x = arrives && !turns ? stop : growing ? from + travel : from - travel;
      tip.clock = clock - rate * span;

      if (weight > 0) system.tally.cross(growing ? from : tip.x, growing ? tip.x : from, span * weight);
      if (atEdge && system.feedback && (growing ? this.growthActivates : this.shrinkageActivates)) {
        course.contacts.push({ from: elapsed, to: elapsed + span });
      }
      elapsed = span === step - elapsed ? step : elapsed + span;
      system.watcher?.moved(tip, start + elapsed);
      if (turns || (arrives && (stop === 0 || stop === cellLength))) system.turn(tip, !turns);
    }
  }
}
