// The library's side of the kernel. tslab's own display sends one MIME type, and a figure needs several.

/** What Jupyter shows as one output: the same thing in several MIME types. */
export interface Bundle {
  data: Record<string, unknown>;
  metadata: Record<string, unknown>;
}

/** The cell that a kernel is executing. */
export interface RunningCell {
  /** Adds an output. With an id, it can be updated later. */
  display(bundle: Bundle, id?: string): void;
  update(bundle: Bundle, id: string): void;
  /** Aborts when the user interrupts the kernel. */
  interrupted: AbortSignal;
}

export type WriteDisplay = (
  content: Bundle & { transient: { display_id?: string } },
  update: boolean,
) => void;

let jupyterModule: { lastWriteDisplayData: WriteDisplay | null } | undefined;
let interrupt = new AbortController();
let interruptedCell: WriteDisplay | null = null;

function attachToKernel(): void {
  // The kernel's copy of tslab need not be ours, so look among the modules already loaded.
  jupyterModule = Object.entries(require.cache)
    .filter(([path]) => /tslab[\\/]dist[\\/]jupyter\.js$/.test(path))
    .map(([, loaded]) => loaded?.exports)
    .find((exports) => exports?.lastWriteDisplayData);
  if (!jupyterModule) return;
  // A listener added during a cell's synchronous part would make an interrupt kill the kernel.
  queueMicrotask(() =>
    process.on("SIGINT", () => {
      interruptedCell = jupyterModule!.lastWriteDisplayData;
      interrupt.abort(new DOMException("Interrupted", "AbortError"));
    }),
  );
}

/** The cell being executed, or null outside a kernel. */
export function runningCell(): RunningCell | null {
  if (!jupyterModule && "__tslab__" in globalThis) attachToKernel();
  const write = jupyterModule?.lastWriteDisplayData;
  if (!write) return null;
  // tslab lets an interrupted cell's code run on, so the signal stays aborted until the next cell.
  if (interrupt.signal.aborted && write !== interruptedCell) interrupt = new AbortController();
  return {
    display: (bundle, id) => write({ ...bundle, transient: { display_id: id } }, false),
    update: (bundle, id) => write({ ...bundle, transient: { display_id: id } }, true),
    interrupted: interrupt.signal,
  };
}
