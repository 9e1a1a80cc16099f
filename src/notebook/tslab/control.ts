// Jupyter's control channel, on a thread of its own so that it is heard while a cell computes.
// tslab serves it on the cells' thread, and has no answer to interrupt_request.
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { Router } from "zeromq";
import { decode, encode, newHeader } from "../kernel/wire.js";
import { cell, signal, slot } from "./stop-state.js";

export interface ControlSetup {
  address: string;
  key: string;
  state: Int32Array;
  /** The process that the kernel must not outlive. */
  owner?: number;
}

/** What this thread tells the main one. It gets back the frames of replies, or null when it is to end. */
export type ControlNews = { listening: string } | { interrupt: true } | { request: Uint8Array[] };

const { address, key, state, owner } = workerData as ControlSetup;
const tell = (news: ControlNews): void => parentPort!.postMessage(news);

/** How long a cell gets to stop before the next, harsher way is tried. */
const graceMilliseconds = 150;

async function interrupt(): Promise<void> {
  Atomics.compareExchange(state, slot.cell, cell.running, cell.asked);
  tell({ interrupt: true });
  await sleep(graceMilliseconds);
  Atomics.compareExchange(state, slot.cell, cell.asked, cell.forced);
  await sleep(graceMilliseconds);
  // On Windows a signal would end the process.
  if (process.platform === "win32" || Atomics.load(state, slot.cell) !== cell.forced) return;
  const last = Atomics.compareExchange(state, slot.signal, signal.welcome, signal.coming);
  if (last === signal.welcome) process.kill(process.pid, "SIGINT");
}

function isOrphan(parent: number): boolean {
  try {
    // Windows keeps the id of a parent that is gone, and elsewhere a dead one may linger unreaped.
    process.kill(parent, 0);
    return process.ppid !== parent;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

async function serve(): Promise<void> {
  const socket = new Router({ sendTimeout: 0, sendHighWaterMark: 0, linger: 100 });
  await socket.bind(address);
  tell({ listening: socket.lastEndpoint! });
  parentPort!.on("message", (frames: Uint8Array[] | null) => (frames ? socket.send(frames) : socket.close()));
  for await (const frames of socket) {
    const message = decode(key, frames);
    if (!message) continue;
    const type = message.header.msg_type;
    if (type === "interrupt_request" || type === "shutdown_request") void interrupt();
    if (type === "interrupt_request") {
      const reply = {
        header: newHeader("interrupt_reply"),
        parent: message.header,
        content: { status: "ok" },
      };
      await socket.send(encode(key, { ...reply, route: message.route }));
    } else {
      tell({ request: frames });
    }
  }
  Atomics.store(state, slot.closed, 1);
  Atomics.notify(state, slot.closed);
}

if (owner) setInterval(() => isOrphan(owner) && process.kill(process.pid, "SIGKILL"), 250);
void serve();
