// A bootstrap that solves the model three times and not thousands. A sample is drawn as ranks, and fitting it again
// is one step of Fisher scoring, which moves the ranks in proportion (Durbin 1973).
import type { Stream } from "../numerics/random.js";
import { findRoot } from "../numerics/roots.js";
import { mostErrors } from "./blurred.js";
import type { Family, Unknowns } from "./likelihood.js";

const bins = 40;
/** The ranks at which the bins meet. They crowd towards both ends, which say most about a fit. */
const borders = Array.from({ length: bins + 1 }, (_, at) => (1 - Math.cos((Math.PI * at) / bins)) / 2);
const binOf = (rank: number): number => Math.floor((bins * Math.acos(1 - 2 * rank)) / Math.PI);

/** What a small step in one unknown does to one cell's distribution. */
interface Response {
  /** The change of the rank at each border. */
  shifts: number[];
  /** The relative change of the probability of each bin. */
  scores: number[];
}

/** For each cell, the responses to each of `steps`. */
function responsesTo(steps: Unknowns[], family: Family, best: Unknowns): Response[][] {
  const { cellLengths, minLength, lengthError } = family.measuring;
  const stepped = steps.map((step) => family.at(step));
  return family.at(best).map((fitted, cell) => {
    const most = cellLengths[cell] + mostErrors * lengthError;
    const lengths = borders
      .slice(1, -1)
      .map((rank) => findRoot((x) => fitted.cumulative(x) - rank, minLength, most, 1e-9, -rank, 1 - rank));
    return stepped.map((moved) => {
      const shifts = [0, ...lengths.map((x) => moved[cell].cumulative(x) - fitted.cumulative(x)), 0];
      const scores = shifts
        .slice(1)
        .map((shift, bin) => (shift - shifts[bin]) / (borders[bin + 1] - borders[bin]));
      return { shifts, scores };
    });
  });
}

/** 0/0, where the lengths do not depend on an unknown, leaves that unknown alone. */
const clamp = (value: number, [least, most]: number[]): number => Math.max(least, Math.min(most, value || 0));

/** Draws samples with `counts` lengths in each cell, and returns their ranks under their own fits. */
export function linearisedSamples(
  family: Family,
  best: Unknowns,
  counts: number[],
): (stream: Stream) => Float64Array {
  const [ratio, rac] = family.smallSteps(best);
  const responses = responsesTo([ratio.to, rac.to], family, best);
  function information(first: number, second: number): number {
    let sum = 0;
    responses.forEach((own, cell) => {
      for (let bin = 0; bin < bins; bin++) {
        sum +=
          counts[cell] * (borders[bin + 1] - borders[bin]) * own[first].scores[bin] * own[second].scores[bin];
      }
    });
    return sum;
  }
  const [ofRatio, shared, ofRac] = [information(0, 0), information(0, 1), information(1, 1)];
  const overlap = shared / ofRatio || 0;
  const cells = counts.flatMap((count, cell) => new Array<number>(count).fill(cell));

  return (stream) => {
    const ranks = Float64Array.from(cells, () => stream.uniform());
    const places = Array.from(ranks, binOf);
    const [ratioScore, racScore] = [0, 1].map((unknown) =>
      cells.reduce((sum, cell, at) => sum + responses[cell][unknown].scores[places[at]], 0),
    );
    const racSteps = clamp((racScore - overlap * ratioScore) / (ofRac - overlap * shared), rac.room);
    const ratioSteps = clamp((ratioScore - shared * racSteps) / ofRatio, ratio.room);
    return ranks.map((rank, at) => {
      const bin = places[at];
      const shift = ({ shifts, scores }: Response): number =>
        shifts[bin] + scores[bin] * (rank - borders[bin]);
      const [byRatio, byRac] = responses[cells[at]];
      return rank + ratioSteps * shift(byRatio) + racSteps * shift(byRac);
    });
  };
}
