import { existsSync, mkdtempSync, realpathSync, rmSync, statSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Command } from "commander";
import pLimit from "p-limit";
import { InputError } from "../core/input/checks.js";
import { injectParameters } from "../notebook/document/inject.js";
import { writeNotebook } from "../notebook/document/write.js";
import { report } from "../notebook/progress.js";
import { publishDraft } from "../notebook/save.js";
import { notebookFolder, readSources, type Source, writePage } from "./notebooks.js";
import { readOverrides, withOverrideOptions } from "./overrides.js";
import { writeResults } from "./results.js";
import { checkWritable } from "./writable.js";

interface Options {
  out: string;
  inPlace?: boolean;
  parameters?: string;
  set?: string[];
}

const copyOf = ({ stem }: Source, out: string): string => join(out, `${stem}.ipynb`);

function isOwnCopy(source: Source, out: string): boolean {
  const copy = copyOf(source, out);
  return existsSync(copy) && realpathSync.native(copy) === realpathSync.native(source.path);
}

/** Saves a notebook as far as it came, but not over an earlier run's copy, which belongs with that run's page. */
async function keepFailure(source: Source, out: string): Promise<void> {
  const path = copyOf(source, existsSync(copyOf(source, out)) ? join(out, "failed") : out);
  await writeNotebook(path, source.notebook);
  report(`${path} shows how far the notebook came.`);
}

/** Executes notebooks two at a time, so that one's single-threaded parts overlap the other's. */
async function executeAll(sources: Source[], out: string, draft: string): Promise<void> {
  const { executeNotebook } = await import("../notebook/document/execute.js");
  const stop = new AbortController();
  const interrupt = (): void => stop.abort(new Error("Interrupted."));
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const name of signals) process.once(name, interrupt);

  const limit = pLimit(Math.min(2, availableParallelism()));
  const execute = async (source: Source): Promise<void> => {
    if (stop.signal.aborted) return;
    const { path, notebook } = source;
    const started = Date.now();
    report(`Running ${path}`);
    try {
      await executeNotebook(notebook, { path, out: resolve(out), draft, signal: stop.signal });
      report(`Finished ${path} in ${Math.round((Date.now() - started) / 1000)} s`);
    } catch (error) {
      if (stop.signal.aborted) return;
      stop.abort(error);
      await keepFailure(source, out).catch(() => {});
    }
  };
  await Promise.all(sources.map((source) => limit(execute, source)));
  for (const name of signals) process.off(name, interrupt);
  stop.signal.throwIfAborted();
}

function checkDestinations(sources: Source[], { out, inPlace }: Options): void {
  const copies = sources.flatMap(({ stem }) => [`${stem}.ipynb`, `${stem}.html`]);
  checkWritable(out, ["index.html", "claims.json", ...copies]);
  if (existsSync(join(out, "figures"))) checkWritable(join(out, "figures"));
  if (inPlace) for (const { path } of sources) checkWritable(dirname(realpathSync(path)));
}

async function run(paths: string[], options: Options): Promise<void> {
  const { out, inPlace } = options;
  const overrides = await readOverrides(options);
  const sources = await readSources(paths.length > 0 ? paths : [notebookFolder()]);
  for (const source of sources) {
    if (!inPlace && isOwnCopy(source, out)) {
      throw new InputError(
        `Writing to ${out} would overwrite ${source.path}. Give another --out, or --in-place.`,
      );
    }
    if (Object.keys(overrides).length > 0)
      source.notebook = injectParameters(source.notebook, overrides, source.path);
  }
  checkDestinations(sources, options);

  const savedAt = ({ path }: Source): number | undefined =>
    statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  const readAt = sources.map(savedAt);
  const draft = mkdtempSync(join(tmpdir(), "stathmin-"));
  try {
    await executeAll(sources, out, draft);
    await publishDraft(draft, out);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }

  const runs = [];
  for (const source of sources) {
    if (!isOwnCopy(source, out)) await writeNotebook(copyOf(source, out), source.notebook);
    runs.push({ ...source, ...(await writePage(source, out)) });
  }
  await writeResults(runs, out);
  if (inPlace) {
    const edited = sources.find((source, index) => savedAt(source) !== readAt[index]);
    if (edited)
      throw new Error(
        `${edited.path} changed during the run, so no notebook was overwritten. The results are in ${out}.`,
      );
    for (const { path, notebook } of sources) await writeNotebook(path, notebook);
  }
  console.log(`Open ${resolve(out, "index.html")}`);
}

export function register(program: Command): void {
  const command = program
    .command("run")
    .description("execute notebooks, and write their pages, figures and claims")
    .argument("[NOTEBOOK...]", "notebooks, or folders of them (default: those in ./notebooks, or here)")
    .option("--out <DIR>", "where to write the results", "out")
    .option("--in-place", "also save the outputs into the notebooks, if all of them succeed");
  withOverrideOptions(command).action(run);
}
