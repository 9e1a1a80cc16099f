import { setImmediate } from "node:timers/promises";
import { supervise } from "./supervise.js";

/** Supervises work on this thread, which calls `pause` often with the share of it that is done. */
export function stepwise<T>(
  label: string,
  work: (pause: (fraction: number) => Promise<void>) => Promise<T>,
): Promise<T> {
  const started = performance.now();
  return supervise(label, {}, ({ signal, onProgress }) =>
    work(async (fraction) => {
      await setImmediate();
      signal.throwIfAborted();
      onProgress({ fraction, secondsLeft: ((performance.now() - started) / 1000) * (1 / fraction - 1) });
    }),
  );
}
