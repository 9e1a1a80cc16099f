// The averaged rates, worked out once for each set of parameters.
import type { Cell } from "../../model/cell.js";
import { activeFractionProfile, edgeDepletion, gradientLength, gradientShape } from "../../model/gradient.js";
import { rateLaw } from "../../model/rates.js";

const pieces = 1024;
const levels = 512;
/** In µm/s. A stalled tip creeps, so that its travel time stays finite. */
const slowest = 1e-9;

/** The part of the cell that the gradient reaches, in equal pieces. Before `start` it is flat to one part in 10⁷. */
function gradientGrid(cell: Cell): { start: number; width: number } {
  const reach = Math.min(cell.cellLength, 16 * gradientLength(cell));
  return { start: cell.cellLength - reach, width: reach / pieces };
}

/** The journey of a growing tip from 0 to the edge at a fixed Rac level, as running sums over pieces of even speed. */
export class Journey {
  readonly places = new Float64Array(pieces + 2);
  readonly times = new Float64Array(pieces + 2);
  readonly hazards = new Float64Array(pieces + 2);
  /** The integral of x over time. */
  readonly lengthTimes = new Float64Array(pieces + 2);
  /** In each piece, 1/v₊ and ω_c/v₊. */
  readonly slowness = new Float64Array(pieces + 1);
  readonly hazardPerLength = new Float64Array(pieces + 1);
  private readonly start: number;
  private readonly piecesPerLength: number;

  constructor(cell: Cell, rac: number) {
    const { start, width } = gradientGrid(cell);
    [this.start, this.piecesPerLength] = [start, 1 / width];
    const law = rateLaw(cell, "fluctuating");
    const profile = activeFractionProfile(cell, rac);
    for (let piece = 0; piece <= pieces; piece++) {
      const [from, to] = [this.places[piece], piece === pieces ? cell.cellLength : start + piece * width];
      const rates = law(cell.stathminRatio, profile((from + to) / 2));
      this.slowness[piece] = 1 / Math.max(slowest, rates.growthVelocity);
      this.hazardPerLength[piece] = rates.catastropheRate * this.slowness[piece];
      this.places[piece + 1] = to;
      this.times[piece + 1] = this.timeTo(piece, to);
      this.hazards[piece + 1] = this.hazardTo(piece, to);
      this.lengthTimes[piece + 1] = this.lengthTimeTo(piece, to);
    }
  }

  pieceAt(x: number): number {
    return x < this.start ? 0 : Math.min(pieces, 1 + (((x - this.start) * this.piecesPerLength) | 0));
  }

  timeTo(piece: number, x: number): number {
    return this.times[piece] + (x - this.places[piece]) * this.slowness[piece];
  }

  hazardTo(piece: number, x: number): number {
    return this.hazards[piece] + (x - this.places[piece]) * this.hazardPerLength[piece];
  }

  lengthTimeTo(piece: number, x: number): number {
    const from = this.places[piece];
    return this.lengthTimes[piece] + ((x - from) * (x + from) * this.slowness[piece]) / 2;
  }

  /** Where the running sum `sums`, which rises at `slopes`, reaches `value`; the edge if it never does. */
  placeOf(sums: Float64Array, slopes: Float64Array, value: number): number {
    if (value >= sums[pieces + 1]) return this.places[pieces + 1];
    let piece = Number(sums[1] <= value);
    for (let stride = pieces / 2; stride > 0; stride >>= 1)
      piece += stride & -Number(sums[piece + stride] <= value);
    return Math.min(this.places[piece + 1], this.places[piece] + (value - sums[piece]) / slopes[piece]);
  }
}

/** The rates at any place and Rac level. Both act through one number, the local depletion of active stathmin. */
export class RateTable {
  readonly depletionAt: (rac: number) => number;
  private readonly shapes: Float64Array;
  private readonly velocities = new Float64Array(levels + 2);
  private readonly rates = new Float64Array(levels + 2);
  private readonly start: number;
  private readonly piecesPerLength: number;

  constructor(cell: Cell) {
    const { start, width } = gradientGrid(cell);
    [this.start, this.piecesPerLength] = [start, 1 / width];
    this.depletionAt = edgeDepletion(cell);
    const deepest = Math.max(1e-9, this.depletionAt(1));
    const shape = gradientShape(cell);
    const placeOf = (piece: number): number => Math.min(cell.cellLength, start + piece * width);
    this.shapes = new Float64Array(pieces + 2).map((_, piece) => (shape(placeOf(piece)) * levels) / deepest);
    const law = rateLaw(cell, "fluctuating");
    for (let level = 0; level < levels + 2; level++) {
      const rates = law(cell.stathminRatio, 1 - deepest * Math.min(1, level / levels));
      [this.velocities[level], this.rates[level]] = [rates.growthVelocity, rates.catastropheRate];
    }
  }

  /** Gives `tip` the rates at x, when the edge has that depletion. */
  read(x: number, depletion: number, tip: { velocity: number; rate: number }): void {
    const { shapes, velocities, rates } = this;
    const place = x > this.start ? (x - this.start) * this.piecesPerLength : 0;
    const piece = place | 0;
    const depth = depletion * (shapes[piece] + (place - piece) * (shapes[piece + 1] - shapes[piece]));
    const level = depth | 0;
    tip.velocity = velocities[level] + (depth - level) * (velocities[level + 1] - velocities[level]);
    tip.rate = rates[level] + (depth - level) * (rates[level + 1] - rates[level]);
  }
}

/** Keeps tables for the blocks that follow, by the parameters' values, and finds them quickly by the object. */
function remembered<Table>(make: (cell: Cell, rac: number) => Table): (cell: Cell, rac?: number) => Table {
  const keys = new WeakMap<Cell, string>();
  const tables = new Map<string, Table>();
  return (cell, rac = 0) => {
    if (!keys.has(cell)) keys.set(cell, JSON.stringify({ ...cell, microtubules: 0 }));
    const key = keys.get(cell)! + rac;
    if (!tables.has(key)) {
      if (tables.size >= 2000) tables.clear();
      tables.set(key, make(cell, rac));
    }
    return tables.get(key)!;
  };
}

export const journeyFor = remembered((cell, rac) => new Journey(cell, rac));
export const rateTableFor = remembered((cell) => new RateTable(cell));
