// Starts a kernel and speaks Jupyter's messaging protocol to it.
import { fork } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Dealer, Subscriber } from "zeromq";
import { launcherFile } from "./spec.js";

/** Hears what the kernel publishes about one request, even after the reply. */
export type Listener = (type: string, content: Record<string, unknown>) => void;

export interface Kernel {
  /** Runs a cell, and returns why it failed, or null. It rejects if the kernel dies. */
  execute(code: string, listener: Listener): Promise<string | null>;
  /** Resolves once the process is gone. */
  stop(): Promise<void>;
}

interface Reply {
  status?: string;
  evalue?: string;
}

const delimiter = "<IDS|MSG>";

function encode(key: string, id: string, type: string, content: object): string[] {
  const header = { msg_id: id, msg_type: type, session: "run", username: "", version: "5.3" };
  const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
  return [delimiter, createHmac("sha256", key).update(parts.join("")).digest("hex"), ...parts];
}

async function receive(socket: Dealer | Subscriber, listeners: Map<string, Listener>): Promise<void> {
  for await (const frames of socket) {
    const start = frames.findIndex((frame) => frame.toString() === delimiter) + 2;
    const [header, parent, , content] = frames.slice(start).map((frame) => JSON.parse(frame.toString()));
    listeners.get(parent.msg_id)?.(header.msg_type, content);
  }
}

/** Starts a kernel in `folder`. Aborting `signal` kills it. */
export async function startKernel(folder: string, env: object, signal: AbortSignal): Promise<Kernel> {
  signal.throwIfAborted();
  const key = randomUUID();
  const scratch = mkdtempSync(join(tmpdir(), "stathmin-"));
  const connectionFile = join(scratch, "connection.json");
  // The kernel picks its ports itself, so that no other process can take one first.
  const ports = ["shell", "iopub", "control", "stdin", "hb"].map((channel) => [`${channel}_port`, "*"]);
  writeFileSync(
    connectionFile,
    JSON.stringify({ transport: "tcp", ip: "127.0.0.1", key, ...Object.fromEntries(ports) }),
  );

  const child = fork(launcherFile, [connectionFile], {
    cwd: folder,
    // Colour codes would make saved outputs depend on the terminal.
    env: { ...process.env, FORCE_COLOR: undefined, ...env },
    execArgv: [],
    stdio: ["ignore", "ignore", "pipe", "ipc"],
    signal,
    killSignal: "SIGKILL",
  });
  let lastWords = "";
  child.stderr!.on("data", (chunk) => (lastWords = (lastWords + chunk).slice(-2000)));
  const exited = new Promise<string>((resolve) => {
    child.on("exit", (code, cause) => resolve(cause ?? `exit code ${code}`));
    child.on("error", (error) => child.pid === undefined && resolve(error.message));
  });
  const died = exited.then((cause) => {
    throw signal.aborted ? signal.reason : new Error(`The kernel died (${cause}). ${lastWords}`.trim());
  });

  const shell = new Dealer({ linger: 0 });
  const iopub = new Subscriber({ linger: 0, receiveHighWaterMark: 0 });
  const listeners = new Map<string, Listener>();
  const failed = Promise.race([died, receive(shell, listeners), receive(iopub, listeners)]) as Promise<never>;

  async function stop(): Promise<void> {
    child.kill("SIGKILL");
    await exited;
    child.stderr!.destroy();
    shell.close();
    iopub.close();
    rmSync(scratch, { recursive: true, force: true });
  }

  /** Resolves to the reply once all output has arrived too. */
  function request(type: string, content: object, listener?: Listener): Promise<Reply> {
    return new Promise((resolve, reject) => {
      const id = randomUUID();
      let reply: Reply | undefined;
      let idle = false;
      listeners.set(id, (kind, body) => {
        if (kind.endsWith("_reply")) reply = body;
        else if (kind === "status") idle = body.execution_state === "idle";
        else listener?.(kind, body);
        if (reply && idle) resolve(reply);
      });
      shell.send(encode(key, id, type, content)).catch(reject);
    });
  }

  async function execute(code: string, listener: Listener): Promise<string | null> {
    const { status, evalue } = await Promise.race([request("execute_request", { code }, listener), failed]);
    // tslab refuses cells for 200 ms after an error.
    if (status === "abort") return sleep(50).then(() => execute(code, listener));
    return status === "ok" ? null : (evalue ?? "");
  }

  try {
    const addresses: { shell?: string; iopub?: string } = {};
    const listening = new Promise<void>((resolve) =>
      child.on("message", (message) => {
        Object.assign(addresses, message);
        if (addresses.shell && addresses.iopub) resolve();
      }),
    );
    await Promise.race([listening, failed]);
    iopub.subscribe();
    iopub.connect(addresses.iopub!);
    shell.connect(addresses.shell!);
    // A subscription takes a moment, and what is published before that is lost.
    while (!(await Promise.race([request("kernel_info_request", {}), sleep(200), failed])));
  } catch (error) {
    await stop();
    throw error;
  }
  return { execute, stop };
}
