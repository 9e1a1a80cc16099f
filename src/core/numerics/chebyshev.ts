// Polynomials on [0, 1], held as Chebyshev series through a fixed set of nodes.

const degree = 12;
const half = (index: number): number => (index === 0 || index === degree ? 0.5 : 1);
const cosines = Float64Array.from({ length: (degree + 2) * (degree + 1) }, (_, index) =>
  Math.cos((Math.PI * Math.floor(index / (degree + 1)) * (degree - (index % (degree + 1)))) / degree),
);

/** The nodes, rising from 0 to 1. */
export const nodes: readonly number[] = Array.from(
  { length: degree + 1 },
  (_, node) => (1 + cosines[degree + 1 + node]) / 2,
);

/** One term of the series through `values`, which are given at the nodes. */
function term(values: number[], order: number): number {
  const row = order * (degree + 1);
  let sum = (values[0] * cosines[row] + values[degree] * cosines[row + degree]) / 2;
  for (let node = 1; node < degree; node++) sum += values[node] * cosines[row + node];
  return (sum * 2 * half(order)) / degree;
}

/** The series of the polynomial through `values`. */
export function interpolate(values: number[]): number[] {
  const series: number[] = [];
  for (let order = 0; order <= degree; order++) series.push(term(values, order));
  return series;
}

/** About how far that polynomial strays from the function behind `values`. */
export function interpolationError(values: number[]): number {
  return Math.abs(term(values, degree)) + Math.abs(term(values, degree - 1));
}

/** A series at `position` in [0, 1], by Clenshaw's recurrence. */
export function evaluate(series: number[], position: number): number {
  const twice = 4 * position - 2;
  let next = 0;
  let afterNext = 0;
  for (let order = series.length - 1; order > 0; order--) {
    const current = series[order] + twice * next - afterNext;
    afterNext = next;
    next = current;
  }
  return series[0] + (twice / 2) * next - afterNext;
}

/** The series of the integral from 0. */
export function antiderivative(series: number[]): number[] {
  const result = [0];
  for (let order = 1; order <= series.length; order++) {
    const below = series[order - 1] * (order === 1 ? 2 : 1);
    result.push((below - (order + 1 < series.length ? series[order + 1] : 0)) / (4 * order));
    result[0] += order % 2 ? result[order] : -result[order];
  }
  return result;
}

const cardinals = nodes.map((_, one) =>
  antiderivative(interpolate(nodes.map((_, node) => Number(node === one)))),
);
const runningWeights = Float64Array.from(
  nodes.flatMap((end) => cardinals.map((series) => end && evaluate(series, end))),
);

/** The integral from 0 to the node `upTo` (by default to 1) of the polynomial through `values`. */
export function integrate(values: number[], upTo: number = degree): number {
  const row = upTo * (degree + 1);
  let sum = 0;
  for (let node = 0; node <= degree; node++) sum += values[node] * runningWeights[row + node];
  return sum;
}
