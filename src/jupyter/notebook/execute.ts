import { basename, dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { startKernel } from "../kernel/client.js";
import { terminalBar } from "../progress.js";
import { collectOutputs } from "./collect.js";
import { type Cell, hasTag, joined, type Notebook } from "./format.js";

/** tslab prints an error to stderr, with a stack that is mostly its own. */
function errorText(cell: Cell): string {
  const printed = joined(cell.outputs?.findLast(({ name }) => name === "stderr")?.text);
  const kept = stripVTControlCharacters(printed)
    .split("\n")
    .filter((line) => !/^\s+at /.test(line));
  return kept.slice(-20).join("\n").trim();
}

/**
 * Runs every code cell in a new kernel, in the notebook's folder, replacing the outputs in `notebook`.
 * Named figures go under `out`. It rejects at the first failing cell, keeping the outputs so far.
 */
export async function executeNotebook(
  notebook: Notebook,
  { path, out, signal }: { path: string; out: string; signal: AbortSignal },
): Promise<void> {
  const code = notebook.cells.filter(({ cell_type }) => cell_type === "code");
  const runnable = code.filter((cell) => !hasTag(cell, "skip-execution"));
  for (const cell of code)
    Object.assign(cell, { execution_count: cell.execution_count ?? null, outputs: cell.outputs ?? [] });
  for (const cell of runnable) Object.assign(cell, { execution_count: null, outputs: [] });

  const bar = terminalBar(basename(path, ".ipynb"));
  const collector = collectOutputs(out, (progress) => (progress ? bar.update(progress) : bar.close()));
  const kernel = await startKernel(dirname(path), { STATHMIN_RUNNER: "1", STATHMIN_OUT: out }, signal);
  try {
    let count = 0;
    for (const cell of runnable) {
      const source = joined(cell.source).trim();
      if (!source) continue;
      cell.execution_count = ++count;
      const failure = (cause: string): Error => {
        const start = source.split(/\r?\n/)[0].slice(0, 70);
        return new Error(`${path} failed in cell ${notebook.cells.indexOf(cell) + 1} (${start}):\n${cause}`);
      };
      const succeeded = await kernel
        .execute(joined(cell.source), collector.into(cell.outputs!))
        .catch((error: Error) => {
          throw signal.aborted ? error : failure(error.message);
        });
      if (succeeded) continue;
      if (!hasTag(cell, "raises-exception")) throw failure(errorText(cell));
      // tslab refuses cells for 200 ms after an error.
      await sleep(400);
    }
  } finally {
    bar.close();
    await kernel.stop();
    await collector.finish();
  }
}
