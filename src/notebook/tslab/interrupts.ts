// tslab stops waiting for an interrupted cell, but lets its code run on and overwrite variables. And it cannot stop
// a loop without a signal, or after an await. This ends the cell's code itself; control.ts hears the request.
import { runInThisContext } from "node:vm";
import { cell, signal, slot } from "./stop-state.js";

export const interruption = (): Error => new DOMException("Interrupted", "AbortError");

export class Interrupts {
  readonly state: Int32Array = new Int32Array(new SharedArrayBuffer(4 * Object.keys(slot).length));
  private readonly waiting = new Set<(reason: Error) => void>();

  constructor() {
    // The library's long runs listen for this event too, so it is emitted for a request by message as well.
    process.on("SIGINT", () => {
      Atomics.compareExchange(this.state, slot.cell, cell.running, cell.asked);
      for (const reject of this.waiting) reject(interruption());
      this.waiting.clear();
    });
  }

  get requested(): boolean {
    return Atomics.load(this.state, slot.cell) >= cell.asked;
  }

  begin(): void {
    Atomics.store(this.state, slot.cell, cell.running);
  }

  end(): void {
    Atomics.store(this.state, slot.cell, cell.idle);
  }

  /** What a cell awaits in place of `value`. An interrupt rejects it. */
  wait<T>(value: T): Promise<Awaited<T>> {
    return new Promise((resolve, reject) => {
      if (this.requested) reject(interruption());
      this.waiting.add(reject);
      const settled = (): unknown => this.waiting.delete(reject);
      const promise = Promise.resolve(value);
      promise.then(resolve, reject);
      promise.then(settled, settled);
    });
  }

  /** The same for `for await`. */
  waitEach(items: AsyncIterable<unknown>): AsyncIterable<unknown> {
    const iterator = (async function* () {
      yield* items;
    })();
    const next = (): Promise<IteratorResult<unknown>> => this.wait(iterator.next());
    return { [Symbol.asyncIterator]: () => ({ next, return: () => iterator.return() }) };
  }

  /** Calls `start` so that a signal ends it, also inside a library, which has no checkpoints. */
  breakable<T>(start: () => T): T {
    const key = Symbol.for("stathmin-feedback.start");
    Reflect.set(globalThis, key, () => {
      Atomics.store(this.state, slot.signal, signal.welcome);
      const result = start();
      // A signal that is on its way must land in here: a moment later it would end the process.
      const last = Atomics.exchange(this.state, slot.signal, signal.unwelcome);
      if (last === signal.coming) Atomics.wait(this.state, slot.signal, signal.unwelcome, 5000);
      return result;
    });
    try {
      return runInThisContext(`globalThis[Symbol.for("${key.description}")]()`, { breakOnSigint: true });
    } catch (error) {
      forgetHalfLoadedModules();
      process.emit("SIGINT");
      throw error;
    } finally {
      Atomics.store(this.state, slot.signal, signal.unwelcome);
    }
  }
}

/** A signal skips Node's own tidying, and the next import would get a module with exports missing. */
function forgetHalfLoadedModules(): void {
  for (const [path, module] of Object.entries(require.cache)) {
    if (!module?.loaded) delete require.cache[path];
  }
}
