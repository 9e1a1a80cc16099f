// Runs cells. tslab's executor still compiles them and serves their imports, but the running is done here.
import { setImmediate } from "node:timers/promises";
import { runInThisContext } from "node:vm";
import { showLastValue } from "../last-value.js";
import type { Converted, Converter } from "./compiler.js";
import { declarationsSoFar } from "./declarations.js";
import { interruption, type Interrupts } from "./interrupts.js";
import { rewriteCell } from "./rewrite.js";
import { Variables } from "./variables.js";

export interface Executor {
  /** Resolves to whether the cell succeeded. */
  execute(source: string): Promise<boolean>;
}

/** Reports why a cell failed. */
export type Fail = (thrown: unknown, ...rest: unknown[]) => void;

/** What a rewritten cell calls, other than `reached`. */
function cellRuntime(load: NodeJS.Require, variables: Variables, interrupts: Interrupts): object {
  function importNow(name: string): object {
    const loaded = load(name);
    return loaded?.__esModule ? loaded : { ...loaded, default: loaded };
  }
  return {
    variables,
    importNow,
    importLater: async (name: string) => importNow(name),
    wait: interrupts.wait.bind(interrupts),
    waitEach: interrupts.waitEach.bind(interrupts),
    stop(): never {
      throw interruption();
    },
  };
}

export function createExecutor(converter: Converter, interrupts: Interrupts, fail: Fail): Executor {
  const variables = new Variables();
  let declarations = "";
  let converted: Converted | undefined;

  // tslab would pass its own record of the declarations, which knows nothing of cells that failed halfway.
  const node: Converter = {
    ...converter,
    convert: (_, source) => (converted = converter.convert(declarations, source)),
    inspect: (_, source, position) => converter.inspect(declarations, source, position),
    complete: (_, source, position) => converter.complete(declarations, source, position),
  };
  const converters = { node, browser: node, close: converter.close };
  const tslab: Executor = module
    .require("tslab/dist/executor.js")
    .createExecutor(process.cwd(), converters, { log: console.log, error: fail });
  const load: NodeJS.Require = Reflect.get(globalThis, "__tslab__").require;
  const runtime = cellRuntime(load, variables, interrupts);

  async function run({ script = "", declOutput = "" }: Converted): Promise<void> {
    const { code, declared: unreached } = rewriteCell(script, (name) => variables.has(name));
    const reached = (names: string[]): void => names.forEach((name) => unreached.delete(name));
    const start = runInThisContext(code);
    let last: unknown[] | undefined;
    try {
      last = await interrupts.breakable(() => start(load, { ...runtime, reached }, interrupts.state));
    } finally {
      declarations = unreached.size > 0 ? declarationsSoFar(declarations, declOutput, unreached) : declOutput;
    }
    await interrupts.wait(showLastValue(last?.[0]));
  }

  async function execute(source: string): Promise<boolean> {
    interrupts.begin();
    converted = undefined;
    try {
      if (!(await tslab.execute(source))) return false;
      if (converted && !interrupts.requested) await run(converted);
      // Also if the cell caught it, so that the cells in the queue are cancelled.
      if (interrupts.requested) throw interruption();
      return true;
    } catch (error) {
      fail(error);
      return false;
    } finally {
      // What was interrupted winds up, and a call that was not awaited reports its failure.
      await setImmediate();
      interrupts.end();
    }
  }

  return { ...tslab, execute };
}
