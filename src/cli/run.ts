import { existsSync, realpathSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import pLimit from "p-limit";
import { InputError } from "../numerics/checks.js";
import { injectParameters } from "../jupyter/notebook/inject.js";
import { writeNotebook } from "../jupyter/notebook/write.js";
import { report } from "../jupyter/progress.js";
import { isFolder, notebookFolder, readSources, type Source, writePage } from "./notebooks.js";
import { readOverrides, withOverrideOptions } from "./overrides.js";
import { writeResults } from "./results.js";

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

/** Executes notebooks two at a time, so that one's single-threaded parts overlap the other's. */
async function executeAll(sources: Source[], out: string): Promise<void> {
  const { executeNotebook } = await import("../jupyter/notebook/execute.js");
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
      await executeNotebook(notebook, { path, out: resolve(out), signal: stop.signal });
      report(`Finished ${path} in ${Math.round((Date.now() - started) / 1000)} s`);
    } catch (error) {
      if (stop.signal.aborted) return;
      stop.abort(error);
      // The copy shows how far the notebook came.
      if (!isOwnCopy(source, out)) await writeNotebook(copyOf(source, out), notebook).catch(() => {});
    }
  };
  await Promise.all(sources.map((source) => limit(execute, source)));
  for (const name of signals) process.off(name, interrupt);
  stop.signal.throwIfAborted();
}

async function run(paths: string[], options: Options): Promise<void> {
  const { out, inPlace } = options;
  const overrides = await readOverrides(options);
  const sources = await readSources(paths.length > 0 ? paths : [notebookFolder()]);
  if (existsSync(out) && !isFolder(out)) throw new InputError(`--out ${out} is a file, not a folder.`);
  for (const source of sources) {
    if (!inPlace && isOwnCopy(source, out)) {
      throw new InputError(
        `Writing to ${out} would overwrite ${source.path}. Give another --out, or --in-place.`,
      );
    }
    if (Object.keys(overrides).length > 0)
      source.notebook = injectParameters(source.notebook, overrides, source.path);
  }

  const savedAt = ({ path }: Source): number | undefined =>
    statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  const readAt = sources.map(savedAt);
  await executeAll(sources, out);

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
