// Cuts the cell into panels on which the terms of Eq. 17 are polynomials to about nine digits.
import type { Cell } from "../model/cell.js";
import { inverseLength, type TipRates } from "../model/rates.js";
import { integrate, interpolationError, nodes } from "../numerics/chebyshev.js";
import { InputError } from "../numerics/checks.js";

export type RatesAt = (x: number) => TipRates;

export interface Panel {
  from: number;
  to: number;
  /** 1/λ at the nodes. */
  slope: number[];
  /** v₋/v₊ at the nodes: growing tips for each shrinking one. */
  growing: number[];
  /** ∫dx/λ from the panel's start to the nodes, and the extremes of that. */
  rise: number[];
  lowest: number;
  highest: number;
  /** ∫dx/λ up to the panel's start. */
  offset: number;
}

export interface Mesh {
  panels: Panel[];
  /** Where growth stops inside the cell, if it does. The panels end there. */
  stall: number | null;
}

/** In µm/s. Anything slower is lost in the rounding of Eq. 6. */
const stalled = 1e-14;
const mostPanels = 200_000;
const last = nodes.length - 1;

/** Null if growth stalls at one of the nodes. */
function makePanel(cell: Cell, ratesAt: RatesAt, from: number, to: number): Panel | null {
  const panel: Panel = { from, to, slope: [], growing: [], rise: [], lowest: 0, highest: 0, offset: 0 };
  for (let node = 0; node <= last; node++) {
    const rates = ratesAt(node === last ? to : from + nodes[node] * (to - from));
    if (rates.growthVelocity < stalled) return null;
    panel.slope.push(inverseLength(cell, rates));
    panel.growing.push(cell.shrinkVelocity / rates.growthVelocity);
  }
  for (let node = 0; node <= last; node++) {
    const rise = (to - from) * integrate(panel.slope, node);
    panel.rise.push(rise);
    panel.lowest = Math.min(panel.lowest, rise);
    panel.highest = Math.max(panel.highest, rise);
  }
  return panel;
}

function isSmooth(cell: Cell, { from, to, slope, growing, lowest, highest }: Panel): boolean {
  let [least, most] = [Infinity, 0];
  for (const value of growing) [least, most] = [Math.min(least, value), Math.max(most, value)];
  // Next to a stall v₊ is a small difference of large numbers, and no finer panel would remove its noise.
  const tolerance = 1e-8 + (1e-15 * (1 + cell.dissociationVelocity) * most) / cell.shrinkVelocity / 10;
  return (
    interpolationError(growing) <= tolerance * (1 + least) &&
    interpolationError(slope) * (to - from) <= tolerance * (1 + highest - lowest)
  );
}

/** Panels between the rising `cuts`, one of which is the start of the edge region. */
export function makeMesh(cell: Cell, ratesAt: RatesAt, cuts: number[]): Mesh {
  let panels: Panel[] = [];
  const cover = (from: number, to: number): number | null => {
    const panel = makePanel(cell, ratesAt, from, to);
    const finest = to - from < 1e-12 * cell.cellLength;
    if (!panel && finest) return to;
    if (!panel || !(finest || isSmooth(cell, panel)))
      return cover(from, (from + to) / 2) ?? cover((from + to) / 2, to);
    if (panels.push(panel) > mostPanels) {
      throw new InputError(
        `The rates are too rough to integrate near x = ${from} µm. They must be a function of x alone.`,
      );
    }
    return null;
  };
  if (ratesAt(cuts[0]).growthVelocity < stalled) return { panels, stall: cuts[0] };
  let stall: number | null = null;
  for (let index = 1; index < cuts.length; index++) stall ??= cover(cuts[index - 1], cuts[index]);

  // The exponential of a smooth curve can still be a thin layer: resolve it wherever it carries weight,
  // in the cell as a whole or within the edge region.
  const edge = cell.cellLength - cell.edgeWidth;
  for (let count = 0; count !== panels.length;) {
    count = panels.length;
    let [offset, peak, edgePeak] = [0, -Infinity, -Infinity];
    for (const panel of panels) {
      panel.offset = offset;
      peak = Math.max(peak, offset + panel.highest);
      if (panel.from >= edge) edgePeak = Math.max(edgePeak, offset + panel.highest);
      offset += panel.rise[last];
    }
    const finer: Panel[] = [];
    for (const panel of panels) {
      const { from, to, lowest, highest } = panel;
      const floor = from >= edge ? Math.max(edgePeak, peak - 1e5) : peak;
      const split = highest - lowest > 8 && panel.offset + highest > floor - 50 && to - from > 1e-13 * to;
      const left = split && makePanel(cell, ratesAt, from, (from + to) / 2);
      const right = split && makePanel(cell, ratesAt, (from + to) / 2, to);
      if (left && right) finer.push(left, right);
      else finer.push(panel);
    }
    panels = finer;
  }
  return { panels, stall };
}
