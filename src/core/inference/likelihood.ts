// How likely some lengths are under one mechanism, as a function of what is not known.
import { InputError } from "../input/checks.js";
import type { Cell } from "../model/cell.js";
import { edgeDepletion } from "../model/gradient.js";
import { calibrate } from "../model/measured.js";
import { parameters } from "../model/parameters.js";
import { measuredRanges, parameterTable } from "../model/table.js";
import { rateLaw } from "../model/theories.js";
import { dot } from "../numerics/minimum.js";
import { findRoot } from "../numerics/roots.js";
import { distributionAt } from "../theory/distribution.js";
import { Blurred, mostErrors } from "./blurred.js";
import type { Condensed } from "./groups.js";
import { type Assumptions, mostCellErrors } from "./problem.js";

export interface Unknowns {
  stathminRatio: number;
  rac: number;
  /** In 1/s. */
  rescueRate: number;
  /** The true cell lengths over those that were given. */
  cellLengthFactor: number;
}

/** The unknowns in that order. Rac saturates, so it stands as the depth of its gradient, a share of the deepest. */
export type Point = number[];
export const axes = { stathminRatio: 0, rac: 1, rescueRate: 2, cellLengthFactor: 3 };

export interface Candidate {
  point: Point;
  /** Minus the log likelihood, with that of the cell lengths. It is infinite if the lengths cannot occur. */
  cost: number;
  /** At each of the condensed lengths. */
  logDensities: number[];
}

/** The distribution of one group's lengths, as they are measured. */
export interface Observed {
  logDensity(length: number): number;
  cumulative(length: number): number;
}

const rescueRange = measuredRanges.find(({ name }) => name === "rescueRate")!;

export class Likelihood {
  /** The range of each unknown. Its ends are equal if the value is known. */
  readonly lower: Point;
  readonly upper: Point;
  readonly weights: number[];
  /** The curvature that the given cell lengths add to the cost, in their factor. */
  readonly cellPrecision: number;
  private readonly cell: Cell;
  private readonly matched = new Map<number | "control", Cell | null>();
  /** The share of stathmin that full Rac leaves active at the edge. */
  private readonly spared: number;

  constructor(
    readonly mechanism: Cell["mechanism"],
    readonly assumptions: Assumptions,
    readonly groups: Condensed[],
  ) {
    const { cell, fixed, minLength, lengthError, cellLengthError } = assumptions;
    this.cell = { ...cell, mechanism };
    this.weights = groups.flatMap(({ points }) => points.map(({ weight }) => weight));
    this.cellPrecision = cellLengthError && cellLengthError ** -2;
    const { cellLength } = groups[groups.length >> 1];
    this.spared = 1 - edgeDepletion({ ...cell, cellLength, michaelisConstant: null })(1);

    const depth = fixed.rac && fixed.rac / (fixed.rac + this.spared * (1 - fixed.rac));
    const most = 1 + mostCellErrors * cellLengthError;
    // Every cell has to hold its lengths.
    const floors = groups.map(
      ({ cellLength, longest }) =>
        Math.max(longest - mostErrors * lengthError, minLength + 2 * cell.edgeWidth) / cellLength + 1e-12,
    );
    this.lower = [
      fixed.stathminRatio ?? 0,
      depth ?? 0,
      fixed.rescueRate ?? rescueRange.min,
      Math.min(most, Math.max(2 - most, ...floors)),
    ];
    this.upper = [
      fixed.stathminRatio ?? this.mostRatio(),
      depth ?? 1,
      fixed.rescueRate ?? rescueRange.max,
      most,
    ];
  }

  /** The axes of what is not known. */
  get free(): number[] {
    return Object.values(axes).filter((axis) => this.lower[axis] < this.upper[axis]);
  }

  unknownsAt([stathminRatio, depth, rescueRate, cellLengthFactor]: Point): Unknowns {
    const rac = this.assumptions.fixed.rac ?? (depth * this.spared) / (depth * this.spared + (1 - depth));
    return { stathminRatio, rac, rescueRate, cellLengthFactor };
  }

  /** For each group. Null if the mechanism cannot give the measured rates there. */
  observedAt(point: Point): Observed[] | null {
    const { stathminRatio, rac, rescueRate, cellLengthFactor } = this.unknownsAt(point);
    const { theory, minLength, lengthError } = this.assumptions;
    const matched = this.matchedAt(stathminRatio);
    if (!matched) return null;
    return this.groups.map((group) => {
      const cell = { ...matched, stathminRatio, rescueRate, cellLength: cellLengthFactor * group.cellLength };
      const shortest = lengthError ? 0 : minLength;
      const exact = distributionAt(cell, rateLaw(cell, theory), stathminRatio, rac, shortest);
      return lengthError ? new Blurred(exact, cell.cellLength, lengthError, minLength) : exact;
    });
  }

  at(wanted: Point): Candidate {
    const point = wanted.map((value, axis) => Math.max(this.lower[axis], Math.min(this.upper[axis], value)));
    const observed = this.observedAt(point);
    const logDensities = this.groups.flatMap(({ points }, group) =>
      points.map(({ x }) => observed?.[group].logDensity(x) ?? -Infinity),
    );
    const cost = this.cellCost(point) - dot(this.weights, logDensities);
    return { point, cost: Number.isFinite(cost) ? cost : Infinity, logDensities };
  }

  /** What it costs to doubt the given cell lengths, whose common error is Gaussian. */
  cellCost(point: Point): number {
    return (this.cellPrecision * (point[axes.cellLengthFactor] - 1) ** 2) / 2;
  }

  /** A step along one axis that stays in range, and is small enough for a derivative. */
  nudged(point: Point, axis: number): { point: Point; step: number } {
    const size = 3e-8 * Math.max(1, point[axis]);
    const step = point[axis] - size < this.lower[axis] ? size : -size;
    return { point: point.with(axis, point[axis] + step), step };
  }

  /** The cell whose constants give the measured rates, at this amount of stathmin or in the control, if there is one. */
  private matchedAt(stathminRatio: number): Cell | null {
    const { rates, controlRates } = this.assumptions;
    if (!rates) return this.cell;
    const key = controlRates ? "control" : stathminRatio;
    if (this.matched.has(key)) return this.matched.get(key)!;
    try {
      const cell = controlRates ? parameters(this.cell) : calibrate({ ...this.cell, stathminRatio }, rates);
      this.matched.set(key, cell);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.matched.set(key, null);
    }
    return this.matched.get(key)!;
  }

  /** Measured rates set a limit: more stathmin would leave too little tubulin, or cause too many catastrophes. */
  private mostRatio(): number {
    const { max } = parameterTable.stathminRatio;
    if (this.matchedAt(max) || !this.matchedAt(0)) return max;
    return Math.max(0, findRoot((ratio) => (this.matchedAt(ratio) ? 1 : -1), 0, max, 1e-6) - 2e-6);
  }
}
