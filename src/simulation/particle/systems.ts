import type { Cell } from "../../model/cell.js";
import { activeFractionProfile } from "../../model/gradient.js";
import { activatesRac } from "../../model/rac.js";
import { ratesAtCount } from "../../model/rates.js";
import type { Stream } from "../../numerics/random.js";
import { Engine, type System, type Tip } from "../engine.js";
import type { Settings } from "../options.js";
import type { Stage } from "../protocol.js";
import { Bath } from "./bath.js";
import { highestCount } from "./scheme.js";

/** The profile's errors come from this many batches in time. */
export const profileBatches = 10;
/** With more growing tips than this, counting all bins at once is cheaper than counting theirs. */
const fewTips = 6;

/** The Supporting Material's scheme. At fixed Rac no tip acts on stathmin, so several systems can share the bath. */
export class ParticleSystems extends Engine {
  private readonly bath: Bath;
  private readonly sums: { active: Float64Array; all: Float64Array }[];
  /** A pair for each count in a tip's bin: the distance grown in a step, and −ln of the chance of no catastrophe. */
  private effects = new Float64Array();
  private rescueHazard = 0;
  /** The tips of all systems in one list, which is much quicker to go through. */
  private tips: Tip[] = [];
  private owners: System[] = [];
  private steps = 0;
  private measuredSteps = 0;
  private growingTips = 0;

  constructor(
    cell: Cell,
    private readonly settings: Settings,
    streams: Stream[],
    private readonly bathStream: Stream,
  ) {
    super(cell, settings, streams);
    this.bath = new Bath(bathStream);
    this.bath.apply(cell, activeFractionProfile(cell, this.rac));
    const zeros = (): Float64Array => new Float64Array(cell.stathminBins);
    this.sums = Array.from({ length: profileBatches }, () => ({ active: zeros(), all: zeros() }));
  }

  override apply(stage: Stage): void {
    super.apply(stage);
    const { cell } = this;
    this.bath.apply(cell);
    const rates = Array.from({ length: highestCount(cell) + 1 }, (_, count) => ratesAtCount(cell, count));
    const hazard = (rate: number): number => -Math.log1p(-rate * cell.timeStep);
    this.effects = Float64Array.from(
      rates.flatMap((each) => [each.growthVelocity * cell.timeStep, hazard(each.catastropheRate)]),
    );
    this.rescueHazard = hazard(cell.rescueRate);
    this.tips = this.systems.flatMap((system) => system.tips);
    this.owners = this.systems.flatMap((system) => system.tips.map(() => system));
  }

  advance(_from: number, to: number, measuring: boolean): void {
    const { cell, bath } = this;
    const stepsToMeasure = Math.round(this.settings.duration / cell.timeStep);
    // Successive profiles are much alike, so most steps go unsampled.
    const stride = Math.max(1, Math.min(64, Math.floor(stepsToMeasure / profileBatches / 16)));
    for (const last = Math.round(to / cell.timeStep); this.steps < last; this.steps++) {
      bath.kernel.step(this.deactivation());
      const contact = this.moveTips(measuring);
      if (this.feedback) this.react(contact);
      if (!measuring) continue;
      this.racTime += this.rac * cell.timeStep;
      if (this.measuredSteps % stride === 0) this.sampleProfile(this.measuredSteps / (stepsToMeasure + 1));
      this.measuredSteps++;
    }
  }

  activeFraction(): number {
    return this.bath.total ? this.bath.kernel.activeCount() / this.bath.total : 1;
  }

  profiles(): number[][] {
    return this.sums.map(({ active, all }) =>
      Array.from(active, (count, bin) => (all[bin] ? count / all[bin] : 1)),
    );
  }

  private deactivation(): number {
    const { cell } = this;
    const probability = this.rac * cell.stathminDeactivationRate * cell.timeStep;
    if (cell.michaelisConstant === null) return probability;
    const activeRatio =
      (this.bath.kernel.countBin(cell.stathminBins - 1) * cell.stathminBins) / cell.tubulinDimers;
    return probability / (1 + (activeRatio * cell.tubulin) / cell.michaelisConstant);
  }

  /** Steps every tip, and says whether one of them activates Rac. */
  private moveTips(measuring: boolean): boolean {
    const { cellLength, edgeWidth, stathminBins, shrinkVelocity, timeStep } = this.cell;
    const { kernel, counts } = this.bath;
    const { tips, owners, effects, rescueHazard } = this;
    const allCounted = this.growingTips > fewTips;
    if (allCounted) kernel.countAll(kernel.activeCount());
    const binsPerLength = stathminBins / cellLength;
    const edge = cellLength - edgeWidth;
    const shrinkage = shrinkVelocity * timeStep;
    const weight = timeStep / this.cell.microtubules;
    let contact = false;
    let growingTips = 0;
    for (let index = 0; index < tips.length; index++) {
      const tip = tips[index];
      let { x, clock } = tip;
      if (tip.growing === true) {
        const bin = Math.min(stathminBins - 1, (x * binsPerLength) | 0);
        const entry = Math.min(effects.length - 2, (allCounted ? counts[bin] : kernel.countBin(bin)) << 1);
        x += effects[entry];
        clock -= effects[entry + 1];
        growingTips++;
      } else {
        x -= shrinkage;
        clock -= rescueHazard;
      }
      if (x >= edge) contact ||= activatesRac(this.cell, tip.growing ? "growing" : "shrinking");
      if (clock <= 0 || x > cellLength || x < 0) {
        x = Math.max(0, Math.min(cellLength, x));
        clock = owners[index].stream.exponential();
        tip.growing = !tip.growing;
      }
      tip.x = x;
      tip.clock = clock;
      if (measuring) owners[index].tally.stay(x, weight);
    }
    this.growingTips = growingTips;
    return contact;
  }

  private react(contact: boolean): void {
    const { racMolecules, racActivationRate, racDeactivationRate, timeStep } = this.cell;
    const active = Math.round(this.rac * racMolecules);
    const gained = contact
      ? this.bathStream.binomial(racMolecules - active, racActivationRate * timeStep)
      : 0;
    this.rac =
      (active + gained - this.bathStream.binomial(active, racDeactivationRate * timeStep)) / racMolecules;
  }

  private sampleProfile(progress: number): void {
    const { kernel, counts, total } = this.bath;
    const { active, all } = this.sums[Math.floor(progress * profileBatches)];
    kernel.countAll(kernel.activeCount());
    for (let bin = 0; bin < counts.length; bin++) active[bin] += counts[bin];
    kernel.countAll(total);
    for (let bin = 0; bin < counts.length; bin++) all[bin] += counts[bin];
  }
}
