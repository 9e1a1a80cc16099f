import { evaluate, interpolate, nodes } from "./chebyshev.js";
import { findRoot } from "./roots.js";

const firstZero = -2.338107410459767;

/** Ai′(z)/Ai(z) to the right of Ai's first zero. The ratio stays finite where Ai itself underflows. */
function airyRatio(z: number): number {
  return z < 2 ? fromPowerSeries(z) : fromBesselIntegrals(z);
}

function fromPowerSeries(z: number): number {
  // Ai″ = z·Ai ties each coefficient to the one three orders below; these are Ai(0) and Ai′(0).
  const coefficients = [0.3550280538878172, -0.2588194037928068, 0];
  for (let order = 3; order < 48; order++) coefficients.push(coefficients[order - 3] / (order * (order - 1)));
  let [value, slope] = [0, 0];
  for (const coefficient of coefficients.reverse())
    [value, slope] = [value * z + coefficient, slope * z + value];
  return slope / value;
}

/** −√z·K_{2/3}(ζ)/K_{1/3}(ζ), with each K = ∫exp(−ζ·cosh t)·cosh(νt)dt by the trapezoid rule. */
function fromBesselIntegrals(z: number): number {
  const zeta = (2 / 3) * z * Math.sqrt(z);
  const step = Math.min(0.2, 0.5 / Math.sqrt(zeta));
  let [upper, lower] = [0.5, 0.5];
  for (let t = step, weight = 1; weight > 1e-19; t += step) {
    weight = Math.exp(-2 * zeta * Math.sinh(t / 2) * Math.sinh(t / 2));
    upper += weight * Math.cosh((2 * t) / 3);
    lower += weight * Math.cosh(t / 3);
  }
  return (-Math.sqrt(z) * upper) / lower;
}

function solveCondition(gamma: number): number {
  const mismatch = (z: number): number => airyRatio(z) + gamma;
  return gamma * gamma - findRoot(mismatch, firstZero + 1e-9, Math.max(0, gamma) * gamma, 1e-15);
}

const piecesPerUnit = 4;
const pieces = new Map<number, number[]>();

/**
 * The smallest α with Ai′(γ² − α) = −γ·Ai(γ² − α), to about ten digits.
 * @example airyEigenvalue(7.135) // 0.0700290179
 */
export function airyEigenvalue(gamma: number): number {
  // Far out, the expansions are closer than the difference γ² − z can be computed.
  if (gamma > 40) return 1 / (2 * gamma + 1 / (2 * gamma * gamma));
  if (gamma < -1e4) return gamma * gamma - firstZero;
  // A steady state asks for hundreds of values, so the roots are interpolated, piece by piece as needed.
  const position = Math.asinh(gamma) * piecesPerUnit;
  const index = Math.floor(position);
  let piece = pieces.get(index);
  if (!piece) {
    piece = interpolate(nodes.map((node) => solveCondition(Math.sinh((index + node) / piecesPerUnit))));
    pieces.set(index, piece);
  }
  return evaluate(piece, position - index);
}
