import type { Cell } from "../model/cell.js";
import { parameters } from "../model/parameters.js";
import type { RacOptions } from "../model/theories.js";
import { checkNumber } from "../input/checks.js";
import { checkSeed, Stream } from "../numerics/random.js";
import { checkedDistribution } from "../theory/steady-state.js";

/**
 * `count` independent lengths in µm, drawn from the steady state. The same `seed` gives the same lengths.
 * @example sampleLengths(parameters(), { rac: 1, count: 500, seed: 1 })
 */
export function sampleLengths(cell: Cell, options: RacOptions & { count: number; seed?: number }): number[] {
  const lengths = checkedDistribution(parameters(cell), options, "count", "seed");
  const count = checkNumber("count", options.count, { min: 1, max: 1e7, integer: true });
  const stream = new Stream(checkSeed(options.seed), "lengths");
  return Array.from({ length: count }, () => lengths.quantile(stream.uniform()));
}
