import type { Cell } from "../model/cell.js";
import type { Stream } from "../numerics/random.js";
import type { Settings } from "./options.js";
import type { Stage } from "./protocol.js";
import { Tally } from "./tally.js";

export interface Tip {
  x: number;
  growing: boolean;
  /** The hazard that is left before its next catastrophe or rescue. */
  clock: number;
  /** Its last growth velocity and catastrophe rate, for an engine that predicts from them. */
  velocity: number;
  rate: number;
}

export interface System {
  tips: Tip[];
  stream: Stream;
  tally: Tally;
}

/** Systems that share one Rac level and one stathmin gradient, and so advance together. */
export abstract class Engine {
  readonly systems: System[];
  rac: number;
  /** The integral of `rac` over the measured time. */
  racTime = 0;
  protected feedback: boolean;

  /** One system for each stream. The first stage must be applied before they advance. */
  constructor(
    protected cell: Cell,
    { rac, start, histogramBins }: Pick<Settings, "rac" | "start" | "histogramBins">,
    streams: Stream[],
  ) {
    this.feedback = rac === "feedback";
    this.rac = rac === "feedback" ? Number(start === "long") : rac;
    this.systems = streams.map((stream) => ({
      tips: [],
      stream,
      tally: new Tally(cell.cellLength, histogramBins),
    }));
    this.populate(start === "long" ? cell.cellLength - cell.edgeWidth : 0);
  }

  apply({ cell, rac }: Stage): void {
    this.cell = cell;
    this.populate(0);
    if (rac === undefined) return;
    this.feedback = rac === "feedback";
    if (rac !== "feedback") this.rac = rac.target * rac.pull + this.rac * (1 - rac.pull);
  }

  /** Runs between two times in s, and adds to the tallies if `measuring`. */
  abstract advance(from: number, to: number, measuring: boolean): void;

  /** The active share of all stathmin, now. */
  abstract activeFraction(): number;

  /** The active fraction in each stathmin bin, for each of some equal parts of the measured time. */
  abstract profiles(): number[][];

  private populate(x: number): void {
    for (const { tips, stream } of this.systems) {
      tips.splice(this.cell.microtubules);
      while (tips.length < this.cell.microtubules) {
        tips.push({ x, growing: true, clock: stream.exponential(), velocity: NaN, rate: NaN });
      }
    }
  }
}
