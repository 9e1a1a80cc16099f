// What decides a stored block's result, and so its name.
import { createHash } from "node:crypto";
import { isRecord } from "../../core/input/checks.js";
import { parameters } from "../../core/model/parameters.js";
import { lawFrom } from "../../core/simulation/law-table.js";
import { checkSettings } from "../../core/simulation/options.js";
import type { Recipe } from "../../core/simulation/point.js";

// Never change these two lists: every stored run is found by them.
const firstParameters =
  `mechanism catastropheModel contact stathminRatio microtubules cellLength edgeWidth tubulin
  dimerLength tubulinOnRate dissociationVelocity shrinkVelocity rescueRate growthTimeOffset growthTimeSlope
  capHydrolysisVelocity capHydrolysisRate racActivationRate racDeactivationRate stathminActivationRate
  stathminDeactivationRate stathminDiffusion sequesteringConstant catastrophePromotion michaelisConstant
  racMolecules tubulinDimers stathminBins timeStep`.split(/\s+/);
const firstOptions = "rac start engine burnIn duration histogramBins sampleInterval seed protocol".split(" ");

/** JSON with its names in order, so that equal content has one hash. */
export function hashOf(content: unknown): string {
  const ordered = (_: string, value: unknown): unknown =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return createHash("sha256").update(JSON.stringify(content, ordered)).digest("hex");
}

/** The values of the first format, and of any later name only if it is not at its default. */
function deciding(values: object, first: string[], defaults: object): object {
  const usual = defaults as Record<string, unknown>;
  return Object.fromEntries(
    Object.entries(values).filter(([name, value]) => first.includes(name) || value !== usual[name]),
  );
}

export function identify(
  { cell, settings, tabulated }: Recipe,
  engineVersion: number,
  block: number,
): object {
  const law = tabulated && hashOf(tabulated.map(({ table }) => lawFrom(table).values));
  return {
    engineVersion,
    parameters: deciding({ ...cell, law }, firstParameters, parameters()),
    options: deciding(settings, firstOptions, checkSettings({ rac: 0 })),
    block,
  };
}
