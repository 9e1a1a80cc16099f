import type { Command } from "commander";
import { readLengths } from "../files/lengths.js";
import { fitLengths } from "../fitting.js";
import { mechanisms, type Fit, type MechanismFit } from "../inference/fit.js";
import { parameters } from "../model/parameters.js";
import { significant } from "../numerics/digits.js";
import { collect, parsePairs, readOverrides, withOverrideOptions } from "./overrides.js";

interface Flags {
  column?: string;
  unit?: string;
  pixelSize?: string;
  where?: string[];
  parameters?: string;
  set?: string[];
  json?: boolean;
}

const titles = { sequestering: "tubulin sequestering", catastrophe: "catastrophe promotion" };
const short = (value: number): number => significant(value, 4);

function describeFit(fit: MechanismFit): string[] {
  const values = (["stathminRatio", "rac"] as const).map((name) => {
    const interval = fit.intervals[name];
    const range =
      interval &&
      `${short(interval.lower)} to ${short(interval.upper)}${interval.reachesBound ? ", which reaches a bound" : ""}`;
    return `  ${name} ${short(fit[name])}${range ? ` (95 %: ${range})` : ""}`;
  });
  return [...values, `  AIC ${fit.aic.toFixed(1)}, goodness of fit p = ${fit.pValue.toPrecision(2)}`];
}

function describeVerdict({ verdict, fits }: Fit): string {
  const lead = Math.abs(fits.sequestering.aic - fits.catastrophe.aic).toFixed(1);
  if (verdict === "neither") return "neither mechanism fits these lengths (p < 0.01 for both).";
  if (verdict === "undecided")
    return `undecided. These lengths do not tell the mechanisms apart (ΔAIC ${lead}, and 10 is needed).`;
  return `these lengths favour ${titles[verdict]} (ΔAIC ${lead}).`;
}

async function fit(path: string, flags: Flags): Promise<void> {
  const cell = parameters(await readOverrides(flags));
  const where = parsePairs("--where", flags.where);
  const table = await readLengths(path, {
    column: flags.column,
    unit: flags.unit,
    pixelSize: flags.pixelSize,
    where,
  });
  const result = await fitLengths(cell, table.lengths);
  const { count, meanLength, verdict, fits } = result;
  if (flags.json) return console.log(JSON.stringify({ count, meanLength, verdict, fits }, null, 2));
  const source = table.column ? ` from the column ${JSON.stringify(table.column)}` : "";
  console.log(`${count} lengths${source}, read in ${table.unit}. Their mean is ${short(meanLength)} µm.\n`);
  for (const mechanism of mechanisms)
    console.log([`By ${titles[mechanism]}:`, ...describeFit(fits[mechanism])].join("\n"));
  console.log(`\nVerdict: ${describeVerdict(result)}`);
}

export function register(program: Command): void {
  const command = program
    .command("fit")
    .description("fit both stathmin mechanisms to measured microtubule lengths")
    .argument("<FILE>", "a table saved as CSV or text")
    .option("--column <NAME>", 'the column of lengths (default: the one with "length" in its name)')
    .option("--unit <UNIT>", "nm, um or mm, if the header names none (default: um)")
    .option("--pixel-size <LENGTH>", 'for lengths in pixels, such as "65 nm"')
    .option("--where <COLUMN=VALUE>", "keep only these rows (repeatable)", collect);
  withOverrideOptions(command).option("--json", "print { count, meanLength, verdict, fits }").action(fit);
}
