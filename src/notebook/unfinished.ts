// A cell that does not await `show` still gets its figure, because the kernel waits for it.

// A global symbol, because the kernel's copy of this package need not be the notebook's.
const key = Symbol.for("stathmin-feedback.unfinished");
const unfinished = ((globalThis as { [key]?: Set<Promise<unknown>> })[key] ??= new Set());

/** Keeps the running cell open until `work` has ended. */
export async function holdCell(work: Promise<void>): Promise<void> {
  unfinished.add(work);
  try {
    await work;
  } finally {
    unfinished.delete(work);
  }
}

/** For the kernel, once a cell's code has run. A failure is reported by the call that met it. */
export async function finishHeldWork(): Promise<void> {
  await Promise.allSettled(unfinished);
}
