import type { Cell } from "../model/cell.js";
import { parameters } from "../model/parameters.js";
import { checkTheory, type RacOptions } from "../model/theories.js";
import { parameterTable } from "../model/table.js";
import { integrate, nodes } from "../numerics/chebyshev.js";
import { checkedDistribution } from "../theory/steady-state.js";
import { decisiveLead } from "./fit.js";
import { Family } from "./likelihood.js";

/** A smaller divergence is lost in the error of the quadrature. */
const leastDivergence = 1e-8;

/**
 * How many lengths from this cell it takes until its mechanism leads the other's best fit by a ΔAIC of 10,
 * on average. It is null where the two cannot be told apart, as without Rac or without growth.
 * @example lengthsNeeded(parameters({ stathminRatio: 0.49 }), { rac: 1 }) // 248
 */
export function lengthsNeeded(cell: Cell, options: RacOptions): number | null {
  cell = parameters(cell);
  const truth = checkedDistribution(cell, options);
  if (truth.stall !== null) return null;
  const weights = nodes.map((_, node) => integrate(nodes.map((__, other) => Number(other === node))));
  const data = truth.segments
    .flatMap(({ from, to }) =>
      nodes.map((position, node) => {
        const x = Math.min(to, from + position * (to - from));
        return { x, weight: weights[node] * (to - from) * Math.exp(truth.logDensity(x)) };
      }),
    )
    .filter(({ weight }) => weight > 0);
  const mechanism = cell.mechanism === "sequestering" ? "catastrophe" : "sequestering";
  const { cost, stathminRatio } = new Family({ ...cell, mechanism }, checkTheory(options, "rac")).fit([data]);
  // At nanometre lengths the rival is held back only by the end of its range.
  if (stathminRatio >= parameterTable.stathminRatio.max) return null;
  // Each length adds twice the Kullback–Leibler divergence to the lead.
  const divergence = data.reduce((sum, { x, weight }) => sum + weight * truth.logDensity(x), cost);
  return divergence > leastDivergence ? Math.ceil(decisiveLead / 2 / divergence) : null;
}
