export type Curve = (x: number) => number;

/**
 * The root of `curve` between two points where it has opposite signs, by Chandrupatla's method
 * (1997): inverse quadratic interpolation where that is safe, bisection elsewhere.
 * @example findRoot((x) => x * x - 2, 0, 2, 1e-12) // 1.414213562373
 */
export function findRoot(
  curve: Curve,
  from: number,
  to: number,
  tolerance: number,
  atFrom: number = curve(from),
  atTo: number = curve(to),
): number {
  if (atFrom === 0) return from;
  if (atTo === 0) return to;
  if (atFrom > 0 === atTo > 0) throw new Error(`No sign change between ${from} and ${to}.`);
  let [newest, atNewest, across, atAcross] = [from, atFrom, to, atTo];
  let share = 0.5;
  for (let iteration = 0; iteration < 300; iteration++) {
    const x = newest + share * (across - newest);
    const value = curve(x);
    if (Number.isNaN(value)) break;
    let [dropped, atDropped] = [newest, atNewest];
    if (value > 0 !== atNewest > 0)
      [dropped, atDropped, across, atAcross] = [across, atAcross, newest, atNewest];
    [newest, atNewest] = [x, value];

    const least = (tolerance / 2 + 2 * Number.EPSILON * Math.abs(x)) / Math.abs(across - newest);
    if (least > 0.5 || value === 0) return Math.abs(value) <= Math.abs(atAcross) ? x : across;
    const position = (newest - across) / (dropped - across);
    const height = (atNewest - atAcross) / (atDropped - atAcross);
    const safe = height * height < position && (1 - height) * (1 - height) < 1 - position;
    share = safe
      ? (atNewest / (atAcross - atNewest)) * (atDropped / (atAcross - atDropped)) +
        ((dropped - newest) / (across - newest)) *
          (atNewest / (atDropped - atNewest)) *
          (atAcross / (atDropped - atAcross))
      : 0.5;
    share = Math.min(1 - least, Math.max(least, share));
  }
  throw new Error(`The search for a root between ${from} and ${to} did not converge.`);
}

/**
 * The first root met on walking from `start` towards `end` in growing strides, or null if there is none.
 * @example walkToRoot(Math.cos, 0, 10, 0.1, 1e-9) // 1.570796327
 */
export function walkToRoot(
  curve: Curve,
  start: number,
  end: number,
  stride: number,
  tolerance: number,
  atStart: number = curve(start),
): number | null {
  for (let here = start, atHere = atStart; here !== end; stride *= 2.5) {
    const next = end > start ? Math.min(end, here + stride) : Math.max(end, here - stride);
    const atNext = curve(next);
    if (atHere === 0 || atNext > 0 !== atHere > 0)
      return findRoot(curve, here, next, tolerance, atHere, atNext);
    [here, atHere] = [next, atNext];
  }
  return null;
}
