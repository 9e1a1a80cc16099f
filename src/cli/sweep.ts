import { join } from "node:path";
import { type Command, Option } from "commander";
import { resultTable } from "../files/results.js";
import { openStore } from "../files/store.js";
import { readStudy, type Study } from "../files/study.js";
import { explain, saveAtomically } from "../files/text.js";
import { parseQuantity } from "../files/units.js";
import { toCsv } from "../jupyter/csv.js";
import { checkNumber, InputError, quote } from "../numerics/checks.js";
import { significant } from "../numerics/digits.js";
import { runSupervised } from "../runs.js";
import { checkWork } from "../simulation/options.js";
import { blockSeconds } from "../simulation/points.js";
import { writeJobScript } from "./slurm.js";

/** Picks every Nth block, so that each shard gets its share of the costly points. */
function parseShard(text: string): (place: number) => boolean {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return (place) => place % count === index - 1;
  throw new InputError(`--shard is ${quote(text)}, but must be I/N with I from 1 to N, such as 2/8.`);
}

async function prepareSlurm(path: string, study: Study, out: string, text: string): Promise<void> {
  const range = { min: 1, max: 100_000, integer: true };
  const tasks = checkNumber("--slurm", parseQuantity("--slurm", text, "", true), range);
  const loads = new Array<number>(tasks).fill(0);
  const blocks = blockSeconds(study.points);
  blocks.forEach((seconds, place) => (loads[place % tasks] += seconds));
  const longest = loads.reduce((most, load) => Math.max(most, load));
  const script = await writeJobScript(path, out, tasks, longest);
  const hours = significant(loads.reduce((sum, load) => sum + load) / 3600, 2);
  console.error(
    `${blocks.length} blocks in ${tasks} tasks, roughly ${hours} core hours. Submit this script with sbatch, ` +
      "and afterwards run the same command without --slurm to collect the results.",
  );
  console.log(script);
}

async function sweep(path: string, flags: { out: string; shard?: string; slurm?: string }): Promise<void> {
  const only = flags.shard === undefined ? undefined : parseShard(flags.shard);
  const study = await readStudy(path);
  const store = join(flags.out, "store");
  await openStore(store);
  if (flags.slurm !== undefined) return prepareSlurm(path, study, flags.out, flags.slurm);

  // Not every cluster confines a task to its cores, so the machine's count can be far too high.
  const granted = Number(process.env.SLURM_CPUS_PER_TASK ?? process.env.SLURM_CPUS_ON_NODE);
  const workers = granted >= 1 ? Math.min(256, granted) : study.workers;
  const runs = await runSupervised(study.points, { store, workers }, only);
  if (only)
    return console.log(`Shard ${flags.shard} is done, on ${checkWork({ workers }).workers} worker(s).`);

  const { columns, rows } = resultTable(study, runs);
  const results = join(flags.out, "results.csv");
  await saveAtomically(results, toCsv(columns, rows)).catch((error) => {
    throw new Error(`Cannot save ${results}: ${explain(error)}. The finished work is kept in ${store}.`);
  });
  console.log(results);
}

export function register(program: Command): void {
  program
    .command("sweep")
    .description("simulate every point of a study file, keeping finished work, and write DIR/results.csv")
    .argument("<STUDY>", "a YAML or JSON file with parameters, grid and options")
    .requiredOption("--out <DIR>", "where the work is kept; the same command goes on from it")
    .option("--shard <I/N>", "do only share I of N, with I from 1")
    .addOption(new Option("--slurm <TASKS>", "write a job-array script and run nothing").conflicts("shard"))
    .action(sweep);
}
