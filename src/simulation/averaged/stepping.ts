import type { Cell } from "../../model/cell.js";
import { gradientLength, gradientShape, meanGradientShape } from "../../model/gradient.js";
import { activatesRac, settledRac } from "../../model/rac.js";
import { ratesAtRatio } from "../../model/rates.js";
import { binCentres } from "../../numerics/linspace.js";
import type { Stream } from "../../numerics/random.js";
import { Engine, type Tip } from "../engine.js";
import type { Settings } from "../options.js";
import type { Stage } from "../protocol.js";
import { rateTableFor, type RateTable } from "./tables.js";

/** The most that a contact may raise Rac before the tips feel it. */
const largestRise = 0.1;

/** The longest step in s: Rac decays by 1 % in it, or the fastest tip crosses a tenth of the gradient or the cell. */
export function longestStep(cell: Cell): number {
  const steepness = cell.mechanism === "sequestering" ? Math.max(1, cell.stathminRatio) : 1;
  const crossing =
    Math.min(cell.cellLength, gradientLength(cell) / steepness) / ratesAtRatio(cell, 0).growthVelocity;
  return Math.min(0.01 / cell.racDeactivationRate, crossing / 10);
}

/** One system whose rates change with time. They are held for a step, within which every event has its exact time. */
export class SteppingSystem extends Engine {
  private table!: RateTable;
  private longestStep = 0;
  private growthActivates = false;
  private shrinkageActivates = false;
  private readonly contacts: { from: number; to: number }[] = [];
  /** Integrals over the measured time: of 1, of the depletion in this stage, and of that in each bin before it. */
  private measuredTime = 0;
  private depletionTime = 0;
  private readonly binDepletionTimes: Float64Array;

  constructor(cell: Cell, settings: Pick<Settings, "rac" | "start" | "histogramBins">, stream: Stream) {
    super(cell, settings, [stream]);
    this.binDepletionTimes = new Float64Array(cell.stathminBins);
  }

  override apply(stage: Stage): void {
    this.closeStage();
    super.apply(stage);
    this.table = rateTableFor(this.cell);
    this.longestStep = longestStep(this.cell);
    this.growthActivates = activatesRac(this.cell, "growing");
    this.shrinkageActivates = activatesRac(this.cell, "shrinking");
    for (const tip of this.systems[0].tips) this.table.read(tip.x, this.table.depletionAt(this.rac), tip);
  }

  advance(from: number, to: number, measuring: boolean): void {
    const { tips } = this.systems[0];
    const weight = measuring ? 1 / tips.length : 0;
    this.measuredTime += measuring ? to - from : 0;
    for (let left = to - from; left > 0;) {
      const step = Math.min(left, this.nextStep());
      const depletion = this.table.depletionAt(this.rac);
      for (let index = 0; index < tips.length; index++) this.move(tips[index], step, depletion, weight);
      const racTime = this.feedback ? this.react(step) : this.rac * step;
      left -= step;
      if (!measuring) continue;
      this.racTime += racTime;
      this.depletionTime += depletion * step;
    }
  }

  activeFraction(): number {
    return 1 - this.table.depletionAt(this.rac) * meanGradientShape(this.cell);
  }

  profiles(): number[][] {
    this.closeStage();
    return [Array.from(this.binDepletionTimes, (time) => 1 - time / this.measuredTime)];
  }

  private closeStage(): void {
    if (this.depletionTime === 0) return;
    const shape = gradientShape(this.cell);
    binCentres(this.cell.cellLength, this.cell.stathminBins).forEach((x, bin) => {
      this.binDepletionTimes[bin] += this.depletionTime * shape(x);
    });
    this.depletionTime = 0;
  }

  /** Rising Rac speeds up the very tip that raises it, so steps stop at such a contact and are short within it. */
  private nextStep(): number {
    let step = this.longestStep;
    if (!this.feedback || this.rac > 1 - largestRise) return step;
    const { cellLength, edgeWidth, racActivationRate } = this.cell;
    const gate = this.growthActivates ? cellLength - edgeWidth : cellLength;
    for (const tip of this.systems[0].tips) {
      if (!tip.growing) {
        if (this.shrinkageActivates && tip.x > cellLength - edgeWidth) step = 0;
      } else if (gate - tip.x <= tip.velocity * step) step = tip.x < gate ? (gate - tip.x) / tip.velocity : 0;
    }
    if (step === this.longestStep) return step;
    return Math.min(this.longestStep, Math.max(step, largestRise / (racActivationRate * (1 - this.rac))));
  }

  /** Follows a tip through a step, in stretches that end at a turn or where the edge region begins. */
  private move(tip: Tip, step: number, depletion: number, weight: number): void {
    const { cellLength, edgeWidth, shrinkVelocity, rescueRate } = this.cell;
    const edge = cellLength - edgeWidth;
    for (let elapsed = 0; ;) {
      const { x: from, growing } = tip;
      const atEdge = growing ? from >= edge : from > edge;
      const stop = growing ? (atEdge ? cellLength : edge) : atEdge ? edge : 0;
      const room = growing ? stop - from : from - stop;
      let span = step - elapsed;
      if (growing) {
        const expected = tip.rate * span > tip.clock ? tip.clock / tip.rate : span;
        this.table.read(from + Math.min(tip.velocity * expected, room) / 2, depletion, tip);
      }
      const speed = growing ? tip.velocity : shrinkVelocity;
      const rate = growing ? tip.rate : rescueRate;
      const arrives = speed * span > room;
      if (arrives) span = room / speed;
      const turns = rate * span > tip.clock;
      if (turns) span = tip.clock / rate;
      const travel = Math.min(room, speed * span);
      tip.x = arrives && !turns ? stop : growing ? from + travel : from - travel;
      tip.clock -= rate * span;

      if (weight > 0)
        this.systems[0].tally.cross(growing ? from : tip.x, growing ? tip.x : from, span * weight);
      if (atEdge && this.feedback && (growing ? this.growthActivates : this.shrinkageActivates)) {
        this.contacts.push({ from: elapsed, to: elapsed + span });
      }
      if (!arrives && !turns) return;
      elapsed += span;
      if (!turns && stop === edge) continue;
      tip.growing = !growing;
      tip.clock = this.systems[0].stream.exponential();
      if (!growing) this.table.read(tip.x, depletion, tip);
    }
  }

  /** Solves Eq. 8 through the step's contacts, which do not add up where they overlap. Returns the integral of Rac. */
  private react(step: number): number {
    const { contacts } = this;
    if (contacts.length === 0) return this.relax(0, step);
    let [time, racTime] = [0, 0];
    for (const { from, to } of contacts.splice(0).sort((a, b) => a.from - b.from)) {
      if (from > time) racTime += this.relax(0, from - time);
      time = Math.max(time, from);
      if (to > time) racTime += this.relax(1, to - time);
      time = Math.max(time, to);
    }
    return racTime + this.relax(0, Math.max(0, step - time));
  }

  private relax(contact: number, time: number): number {
    const rate = contact * this.cell.racActivationRate + this.cell.racDeactivationRate;
    const settled = contact && settledRac(this.cell, contact);
    const change = (this.rac - settled) * Math.expm1(-rate * time);
    // Flushed to 0, since arithmetic on the tiniest numbers is very slow.
    this.rac = this.rac + change < 1e-200 ? 0 : this.rac + change;
    return settled * time - change / rate;
  }
}
