// The kernel's channels to Jupyter.
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { ControlNews, ControlSetup } from "./control.js";
import { slot } from "./stop-state.js";

export type Channel = "shell" | "iopub" | "control";

export interface Server extends Record<Channel, object> {
  connInfo: { transport: string; ip: string; key: string };
  init(): Promise<void>;
  bindSocket(socket: { lastEndpoint: string }, port: number): Promise<void>;
  handleShellMessage(socket: { send(frames: unknown[]): void }, ...frames: Buffer[]): Promise<void>;
  close(): void;
}

export interface SocketSetup extends Pick<ControlSetup, "state" | "owner"> {
  /** Hears where a channel listens, which matters if Jupyter's file left the port open. */
  onListening(channel: Channel, address: string): void;
}

function serveControl(server: Server, port: number, { state, owner, onListening }: SocketSetup): void {
  const { transport, ip, key } = server.connInfo;
  const workerData: ControlSetup = { address: `${transport}://${ip}:${port}`, key, state, owner };
  const thread = new Worker(join(__dirname, "control.js"), { workerData });
  // ZeroMQ aborts the process if a thread ends with its socket open.
  process.on("exit", () => {
    thread.postMessage(null);
    Atomics.wait(state, slot.closed, 0, 2000);
  });
  const replies = { send: (frames: unknown[]) => thread.postMessage(frames) };
  thread.on("message", (news: ControlNews) => {
    if ("listening" in news) onListening("control", news.listening);
    else if ("interrupt" in news) process.emit("SIGINT");
    else void server.handleShellMessage(replies, ...news.request.map((frame) => Buffer.from(frame)));
  });
}

export function mendSockets(server: Server, setup: SocketSetup): void {
  const { bindSocket, close } = server;
  server.bindSocket = async function (socket, port) {
    if (socket === this.control) return serveControl(this, port, setup);
    // tslab does not await its sends, so a socket that may block loses output and then hangs.
    Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0 });
    await bindSocket.call(this, socket, port);
    if (socket === this.shell) setup.onListening("shell", socket.lastEndpoint);
    if (socket === this.iopub) setup.onListening("iopub", socket.lastEndpoint);
  };
  server.close = function () {
    // The interrupted cell's last outputs go out first. Its timers and workers would keep the process alive.
    setTimeout(() => {
      close.call(this);
      process.exit();
    }, 100);
  };
}
