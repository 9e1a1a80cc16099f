// Every use of tslab's internals is here, which is why its version is pinned.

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

type WriteDisplay = (content: Bundle & { transient: { display_id?: string } }, update: boolean) => void;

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

/** Becomes a tslab kernel, on the ports that Jupyter's connection file names. */
export async function serveKernel(connectionFile: string): Promise<void> {
  const { ZmqServer } = await import("tslab/dist/jupyter.js");
  const { startKernel } = await import("tslab/dist/main.js");
  const server = ZmqServer.prototype as unknown as {
    bindSocket(socket: object, port: number): Promise<void>;
  };
  const bind = server.bindSocket;
  // tslab does not await its sends, so a socket that may block loses output and then hangs.
  server.bindSocket = function (socket, port) {
    if ("sendTimeout" in socket) Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0 });
    return bind.call(this, socket, port);
  };
  startKernel({ configPath: connectionFile, enableFindLocal: false });
}
