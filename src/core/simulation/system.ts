import type { Cell } from "../model/cell.js";
import { Stream } from "../numerics/random.js";
import type { Settings } from "./options.js";
import type { Stage } from "./protocol.js";
import { Tally } from "./tally.js";

export interface Tip {
  x: number;
  growing: boolean;
  /** The hazard that is left before its next catastrophe or rescue. */
  clock: number;
}

/** Follows single tips. An engine tells it of each stretch at an even speed, and of the turn that may end it. */
export interface Watcher {
  moved(tip: Tip, time: number): void;
  turned(tip: Tip, atWall: boolean): void;
}

/** The state of one simulated cell, which an engine moves. */
export class System {
  readonly tips: Tip[] = [];
  readonly stream: Stream;
  rac: number;
  /** Whether Rac follows the tips, or is held. */
  feedback: boolean;
  tally: Tally;
  /** The integral of `rac` over the measured time. */
  racTime = 0;
  watcher: Watcher | null = null;

  constructor(
    cell: Cell,
    { rac, start, seed, histogramBins }: Settings,
    readonly index: number,
  ) {
    this.stream = new Stream(seed, index);
    this.feedback = rac === "feedback";
    this.rac = rac === "feedback" ? Number(start === "long") : rac;
    this.tally = new Tally(cell.cellLength, histogramBins);
    this.populate(cell, start === "long" ? cell.cellLength - cell.edgeWidth : 0);
  }

  apply({ cell, rac }: Omit<Stage, "time">): void {
    this.populate(cell, 0);
    if (rac === undefined) return;
    this.feedback = rac === "feedback";
    if (rac !== "feedback") this.rac = rac.target * rac.pull + this.rac * (1 - rac.pull);
  }

  turn(tip: Tip, atWall: boolean): void {
    this.watcher?.turned(tip, atWall);
    tip.growing = !tip.growing;
    tip.clock = this.stream.exponential();
  }

  private populate({ microtubules }: Cell, x: number): void {
    this.tips.splice(microtubules);
    while (this.tips.length < microtubules)
      this.tips.push({ x, growing: true, clock: this.stream.exponential() });
  }
}
