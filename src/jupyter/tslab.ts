// Every use of tslab's internals is here or in kernel/shorthand.ts, which is why its version is pinned.
import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import { batchStreams } from "./kernel/batch.js";
import { explain } from "./kernel/explain.js";
import { withShorthands } from "./kernel/shorthand.js";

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

/** tslab looks for types from the notebook's folder, and reads every @types package that it finds there. */
function mendCompiler(options: object): void {
  const fromTslab = createRequire(require.resolve("tslab"));
  const path = fromTslab.resolve("@tslab/typescript-for-tslab");
  const typescript = fromTslab(path);
  require.cache[path]!.exports = {
    ...typescript,
    createWatchCompilerHost: (files: string[], own: object, ...rest: unknown[]) =>
      withShorthands(typescript, typescript.createWatchCompilerHost(files, { ...own, ...options }, ...rest)),
  };
}

interface KernelSetup {
  /** Jupyter's file of ports and key. */
  connectionFile: string;
  compilerOptions: object;
  /** Hears where a channel listens, which matters if the file left the port open. */
  onListening(channel: "shell" | "iopub", address: string): void;
}

type WriteStream = (name: string, text: string) => void;

interface Server {
  shell: object;
  iopub: object;
  bindSocket(socket: { lastEndpoint: string }, port: number): Promise<void>;
  close(): void;
}

interface Handler {
  /** Queues a cell. */
  handleExecute(...args: unknown[]): Promise<{ status: string }>;
  /** Runs a cell. It resolves to the cell's count, or throws that count to cancel the cells in the queue. */
  handleExecuteImpl(request: object, writeStream: WriteStream, writeDisplay: WriteDisplay): Promise<object>;
}

function mendServer(server: Server, onListening: KernelSetup["onListening"]): void {
  const { bindSocket, close } = server;
  server.bindSocket = async function (socket, port) {
    // tslab does not await its sends, so a socket that may block loses output and then hangs.
    Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0 });
    await bindSocket.call(this, socket, port);
    if (socket === this.shell) onListening("shell", socket.lastEndpoint);
    if (socket === this.iopub) onListening("iopub", socket.lastEndpoint);
  };
  server.close = function () {
    close.call(this);
    // A cell's timers and workers would keep the process alive.
    setTimeout(() => process.exit(), 100);
  };
}

/** `causes` is where the errors of the running cell are gathered. */
function mendHandler(handler: Handler, causes: string[]): void {
  const { handleExecute, handleExecuteImpl } = handler;
  handler.handleExecuteImpl = async function (request, writeStream, writeDisplay) {
    const { write, flush } = batchStreams(writeStream);
    causes.length = 0;
    try {
      const count = await handleExecuteImpl.call(this, request, write, (content, update) => {
        flush();
        writeDisplay(content, update);
      });
      // A call that was not awaited reports its failure a moment later, and fails the cell too.
      await setImmediate();
      if (causes.length > 0) throw count;
      return count;
    } finally {
      flush();
    }
  };
  handler.handleExecute = async function (...args) {
    const reply = await handleExecute.apply(this, args);
    if (reply.status !== "error") return reply;
    // tslab's reply leaves out the cause, which the protocol asks for and `jupyter execute` reports.
    return { ...reply, ename: "Error", evalue: causes.join("\n"), traceback: [...causes] };
  };
}

/** Makes this process a tslab kernel, with its faults mended. */
export function serveKernel({ connectionFile, compilerOptions, onListening }: KernelSetup): void {
  mendCompiler(compilerOptions);
  const load = createRequire(__filename);
  const { ZmqServer, JupyterHandlerImpl } = load("tslab/dist/jupyter.js");
  const causes: string[] = [];
  mendServer(ZmqServer.prototype, onListening);
  mendHandler(JupyterHandlerImpl.prototype, causes);

  const { error } = console;
  const fail = (thrown: unknown, ...rest: unknown[]): void => {
    causes.push(explain(thrown, ...rest));
    error("%s", causes.at(-1));
  };
  // tslab reports a cell's errors through the console.error that it finds at its start.
  console.error = fail;
  load("tslab/dist/main.js").startKernel({ configPath: connectionFile, enableFindLocal: false });
  console.error = error;
  for (const event of ["uncaughtException", "unhandledRejection"]) {
    process.removeAllListeners(event).on(event, (thrown) => fail(thrown));
  }
}
