// A fit as text: one by itself, or several conditions side by side.
import { decisiveLead, type Fit, type MechanismFit, mechanisms } from "../core/inference/fit.js";
import { significant } from "../core/input/digits.js";

const titles = { sequestering: "tubulin sequestering", catastrophe: "catastrophe promotion" };
const unknowns = ["stathminRatio", "rac"] as const;

export const short = (value: number): number => significant(value, 4);
const leadOf = ({ fits }: Fit): string => Math.abs(fits.sequestering.aic - fits.catastrophe.aic).toFixed(1);

function describeValue(fit: MechanismFit, name: (typeof unknowns)[number], level = ""): string {
  const interval = fit.intervals[name];
  if (!interval) return `${short(fit[name])} (fixed)`;
  const bound = interval.reachesBound ? ", which reaches a bound" : "";
  return `${short(fit[name])} (${level}${short(interval.lower)} to ${short(interval.upper)}${bound})`;
}

function describeVerdict(fit: Fit): string {
  if (fit.verdict === "neither") return "neither mechanism fits these lengths (p < 0.01 for both).";
  if (fit.verdict === "undecided") {
    return `undecided. These lengths do not tell the mechanisms apart (ΔAIC ${leadOf(fit)}, and ${decisiveLead} is needed).`;
  }
  return `these lengths favour ${titles[fit.verdict]} (ΔAIC ${leadOf(fit)}).`;
}

export function describeFit(result: Fit): string {
  const lines = mechanisms.flatMap((mechanism) => {
    const fit = result.fits[mechanism];
    const values = fit.rejected
      ? ["rejected: no stathminRatio and rac give lengths like these"]
      : unknowns.map((name) => `${name} ${describeValue(fit, name, "95 %: ")}`);
    const scores = `AIC ${fit.aic.toFixed(1)}, goodness of fit p = ${fit.pValue.toPrecision(2)}`;
    return [`By ${titles[mechanism]}:`, ...[...values, scores].map((line) => `  ${line}`)];
  });
  return `${lines.join("\n")}\n\nVerdict: ${describeVerdict(result)}`;
}

function aligned(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("   ")
        .trimEnd(),
    )
    .join("\n");
}

/** A column for each condition. */
export function describeConditions(results: (Fit & { condition: string })[]): string {
  const row = (label: string, cell: (fit: (typeof results)[number]) => unknown): string[] => [
    label,
    ...results.map((fit) => String(cell(fit))),
  ];
  const table = aligned([
    row("", ({ condition }) => condition.replace(/\s+/g, " ")),
    row("Lengths", ({ count }) => count),
    row("Mean (µm)", ({ meanLength }) => short(meanLength)),
    ...mechanisms.flatMap((mechanism) => [
      [`By ${titles[mechanism]}:`],
      ...unknowns.map((name) =>
        row(`  ${name}`, ({ fits }) =>
          fits[mechanism].rejected ? "rejected" : describeValue(fits[mechanism], name),
        ),
      ),
      row("  AIC", ({ fits }) => fits[mechanism].aic.toFixed(1)),
      row("  goodness of fit p", ({ fits }) => fits[mechanism].pValue.toPrecision(2)),
    ]),
    row("Verdict", (fit) => (fit.verdict === "neither" ? "neither" : `${fit.verdict} (ΔAIC ${leadOf(fit)})`)),
  ]);
  return `${table}\n\nThe intervals are 95 %. A fit with p < 0.01 is rejected, and a verdict needs a ΔAIC of ${decisiveLead}.`;
}
