import type { Cell } from "../model/cell.js";
import { parameters } from "../model/parameters.js";
import { SteppingMotion } from "./averaged/stepping.js";
import { lawFrom, tabulateLaw } from "./law-table.js";
import { checkSettings, theoryOf, type Settings, type SimulationOptions } from "./options.js";
import { checkRacMode } from "./protocol.js";
import { System, type Tip } from "./system.js";
import { Tally } from "./tally.js";

export type SessionOptions = Pick<SimulationOptions, "rac" | "start" | "seed" | "histogramBins" | "theory">;

/**
 * The first system of the averaged engine, for a caller that moves it on and changes it as it likes.
 * In the closed loop, advancing by `sampleInterval` gives the `trace` of `simulate` with no burn-in.
 */
export class Session {
  /** In s since the start. */
  time = 0;
  private cell: Cell;
  private readonly settings: Settings;
  private readonly system: System;
  private readonly motion: SteppingMotion;

  constructor(cell: Cell, options: SessionOptions) {
    this.cell = parameters(cell);
    this.settings = checkSettings(options);
    this.system = new System(this.cell, this.settings, 0);
    this.motion = new SteppingMotion(theoryOf(this.settings), [this.system], () => {});
    this.change({});
  }

  get rac(): number {
    return this.system.rac;
  }

  get tips(): readonly Pick<Tip, "x" | "growing">[] {
    return this.system.tips;
  }

  advance(seconds: number): void {
    this.motion.advance(this.time, (this.time += seconds), true);
  }

  /** Takes on other parameters, or holds Rac or lets it go. In another length of cell, tips keep their share of it. */
  change({ cell: given = this.cell, rac }: { cell?: Cell; rac?: number | "feedback" }): void {
    const { cellLength } = this.cell;
    const cell = (this.cell = parameters(given));
    if (cell.cellLength !== cellLength) {
      for (const tip of this.system.tips) tip.x = (tip.x / cellLength) * cell.cellLength;
      this.resetHistogram();
    }
    const mode = rac === undefined ? rac : checkRacMode(rac);
    this.system.apply({ cell, rac: typeof mode === "number" ? { target: mode, pull: 1 } : mode });
    this.motion.apply(cell.law ? { ...cell, law: lawFrom(tabulateLaw(cell, this.settings.theory)) } : cell);
  }

  /** p(x) in 1/µm in each bin, since the last reset. */
  histogram(): number[] {
    const { tally } = this.system;
    const times = tally.histogram();
    const total = times.reduce((sum, time) => sum + time);
    return times.map((time) => time && (time / total) * tally.binsPerLength);
  }

  resetHistogram(): void {
    this.system.tally = new Tally(this.cell.cellLength, this.settings.histogramBins);
  }
}
