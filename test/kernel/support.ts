// The real kernel, which is where tslab's internals are relied on.
import { afterAll, beforeAll } from "vitest";
import { startKernel } from "../../src/notebook/kernel/client.js";
import { scratch } from "../notebook/support.js";

/** A kernel for the tests of one file, in a folder that holds `files`. */
export function useKernel(files = {}) {
  const folder = scratch(files);
  let kernel;
  beforeAll(async () => {
    // As under `stathmin run`, where Plotly is not loaded ahead of time.
    kernel = await startKernel(folder, { STATHMIN_RUNNER: "1" }, new AbortController().signal);
  });
  afterAll(() => kernel.stop());

  /** Starts a cell. `messages` grows as it runs. */
  function submit(source) {
    const messages = [];
    const fault = kernel.execute(source, (type, content) => messages.push({ type, ...content }));
    return { messages, fault };
  }

  async function run(source) {
    const { messages, fault } = submit(source);
    return { fault: await fault, messages, text: messages.map(({ text }) => text ?? "").join("") };
  }

  /** Runs cells in turn, and returns what the last one printed. */
  async function after(...cells) {
    let last;
    for (const source of cells) last = await run(source);
    return last.text.trimEnd();
  }

  return { folder, submit, run, after, ask: (...request) => kernel.ask(...request) };
}
