// Rac through one step of the averaged engine: foreseen before the tips move, and then solved through their contacts.
import type { Cell } from "../../model/cell.js";
import { activationRate, racAfter, racIntegral } from "../../model/rac.js";
import type { RateTable } from "../../model/rate-table.js";
import type { System } from "../system.js";

/** As shares of the deepest gradient: how much it may fade in a step, and deepen before the tips feel it. */
const [largestFall, largestRise] = [0.03, 0.015];
/** A gradient that is shallower than this share counts as gone. */
export const negligible = 1e-4;
/** In s. */
const longestStep = 1000;

export class RacCourse {
  /** The depletion that the tips feel at the start of the step, and its change in a second. */
  depletion = 0.5;
  trend = 0.5;
  /** In s: the step that Rac's decay allows, and the one in which no contact could matter. */
  longest = 0.5;
  shortest = 0.5;
  /** When tips touched the edge, in s from the start of the step. */
  contacts: { from: number; to: number }[] = [];
  /** The integrals over the last step. */
  racTime = 0.5;
  depletionTime = 0.5;
  /** The depletion over time that contacts caused and the tips have not yet felt. The next steps make up for it. */
  private owed = 0;
  private foreseenRac = 0.5;
  private foreseenContact = 0.5;

  constructor(
    private readonly cell: Cell,
    private readonly table: RateTable,
    private readonly system: System,
  ) {}

  /** Sets `longest` and `shortest` for the present level of Rac. */
  limitStep(): void {
    const { cell, table } = this;
    const { rac, feedback } = this.system;
    this.depletion = table.depletionAt(rac);
    this.longest = this.shortest = longestStep;
    if (!feedback) return;
    const slope = (table.depletionAt(rac + 1e-7) - this.depletion) / (1e-7 * table.deepest);
    if (this.depletion > negligible * table.deepest) {
      this.longest = Math.min(
        longestStep,
        Math.min(0.5, largestFall / (slope * rac)) / cell.racDeactivationRate,
      );
    }
    const room = Math.max(slope * (1 - rac), 1 - this.depletion / table.deepest);
    const rising = room > largestRise ? largestRise / (room * activationRate(cell, 1)) : Infinity;
    this.shortest = Math.min(this.longest, rising);
  }

  /** Sets `depletion` and `trend` for a step in which a tip is expected to touch for the share `contact`. */
  foresee(step: number, contact: number): void {
    const { cell, table } = this;
    const { rac, feedback } = this.system;
    this.trend = 0;
    this.depletionTime = this.depletion * step;
    if (!feedback) return;
    const midway = racAfter(cell, rac, contact, step / 2);
    this.foreseenRac = racAfter(cell, midway, contact, step / 2);
    this.foreseenContact = contact;
    const last = table.depletionAt(this.foreseenRac);
    const mean = (this.depletion + 4 * table.depletionAt(midway) + last) / 6;
    const felt = Math.max(0, Math.min(table.deepest, mean + this.owed / this.longest));
    const room = Math.min(felt, table.deepest - felt);
    const half = Math.max(-room, Math.min(room, (last - this.depletion) / 2));
    this.depletion = felt - half;
    this.trend = (2 * half) / step;
    this.depletionTime = mean * step;
    this.owed -= felt * step;
  }

  /** Solves Eq. 8 through the step's contacts, which do not add up where they overlap. */
  settle(step: number): void {
    const { contacts, system } = this;
    if (!system.feedback) {
      this.racTime = system.rac * step;
      return;
    }
    if (contacts.length === 0 && this.foreseenContact === 0) {
      this.racTime = racIntegral(this.cell, system.rac, this.foreseenRac, 0, step);
      system.rac = this.foreseenRac;
    } else {
      let time = (this.racTime = this.depletionTime = 0);
      if (contacts.length > 1) contacts.sort((a, b) => a.from - b.from);
      for (const { from, to } of contacts) {
        this.relax(0, from - time);
        this.relax(1, to - Math.max(time, from));
        time = Math.max(time, to);
      }
      this.relax(0, step - time);
      this.contacts = [];
    }
    this.owed += this.depletionTime;
  }

  private relax(contact: number, time: number): void {
    if (time <= 0) return;
    const { system } = this;
    const before = system.rac;
    system.rac = racAfter(this.cell, before, contact, time);
    const racTime = racIntegral(this.cell, before, system.rac, contact, time);
    const { depletionAt } = this.table;
    // Simpson's rule in Rac, with the middle value that gives its true mean.
    const middle = Math.max(0, Math.min(1, ((6 * racTime) / time - before - system.rac) / 4));
    this.racTime += racTime;
    this.depletionTime +=
      (time * (depletionAt(before) + 4 * depletionAt(middle) + depletionAt(system.rac))) / 6;
  }
}
