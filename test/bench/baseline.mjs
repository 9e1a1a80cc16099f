// The Supporting Material's scheme with no shortcut: a draw for every molecule in every step.
import seedrandom from "seedrandom";

/** One system from a short start. `localRates` is the library's, so that tests can pass either build. */
export function literalRun(cell, localRates, { rac, burnIn = 0, duration, seed = 1 }) {
  const random = seedrandom(`literal ${seed}.`);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const { cellLength, edgeWidth, stathminBins, timeStep } = cell;
  const binOf = (x) => Math.min(stathminBins - 1, Math.floor((x / cellLength) * stathminBins));
  const particles = Array.from({ length: Math.round(cell.stathminRatio * cell.tubulinDimers) }, () => ({
    x: random() * cellLength,
    active: true,
  }));
  const tips = Array.from({ length: cell.microtubules }, () => ({ x: 0, growing: true }));
  const racMolecules = new Array(cell.racMolecules).fill(false);
  const ratesByCount = [];
  const sums = { meanLength: 0, rac: 0, activeFraction: 0 };
  const [skipped, measured] = [burnIn, duration].map((time) => Math.round(time / timeStep));
  let level = rac === "feedback" ? 0 : rac;

  for (let step = 0; step < skipped + measured; step++) {
    const counts = new Array(stathminBins).fill(0);
    for (const particle of particles) {
      particle.x = Math.abs(particle.x + normal() * Math.sqrt(2 * cell.stathminDiffusion * timeStep));
      if (particle.x > cellLength) particle.x = 2 * cellLength - particle.x;
      if (!particle.active && random() < cell.stathminActivationRate * timeStep) particle.active = true;
      if (particle.active && particle.x >= cellLength - edgeWidth) {
        particle.active = random() >= level * cell.stathminDeactivationRate * timeStep;
      }
      if (particle.active) counts[binOf(particle.x)]++;
    }

    let contact = false;
    for (const tip of tips) {
      const count = counts[binOf(tip.x)];
      ratesByCount[count] ??= localRates(cell, { activeRatio: (count * stathminBins) / cell.tubulinDimers });
      const { growthVelocity, catastropheRate } = ratesByCount[count];
      if (random() < (tip.growing ? catastropheRate : cell.rescueRate) * timeStep) tip.growing = !tip.growing;
      tip.x += (tip.growing ? growthVelocity : -cell.shrinkVelocity) * timeStep;
      const counted = cell.contact === "either" || tip.growing === (cell.contact === "growing");
      if (counted && tip.x >= cellLength - edgeWidth) contact = true;
      if (tip.x > cellLength) Object.assign(tip, { x: cellLength, growing: false });
      if (tip.x < 0) Object.assign(tip, { x: 0, growing: true });
    }

    if (rac === "feedback") {
      let active = 0;
      for (let index = 0; index < racMolecules.length; index++) {
        if (racMolecules[index]) racMolecules[index] = random() >= cell.racDeactivationRate * timeStep;
        else if (contact) racMolecules[index] = random() < cell.racActivationRate * timeStep;
        if (racMolecules[index]) active++;
      }
      level = active / racMolecules.length;
    }

    if (step < skipped) continue;
    for (const tip of tips) sums.meanLength += tip.x / tips.length / measured;
    sums.rac += level / measured;
    sums.activeFraction += counts.reduce((sum, count) => sum + count) / particles.length / measured;
  }
  return sums;
}
