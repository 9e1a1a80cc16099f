// A kernel that we started has its figures drawn by the process that started it, so that Plotly loads only once.
import type { ChildProcess } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { drawElsewhere, inOwnThread, type Task } from "../figure/thread.js";

interface Answer {
  result?: unknown;
  fault?: string;
}

/** In the process that started `kernel`. */
export function drawFor(kernel: ChildProcess, signal: AbortSignal): void {
  kernel.on("message", async ({ ticket, task }: { ticket?: string; task: Task }) => {
    if (!ticket) return;
    const answer: Answer = await inOwnThread(task, signal).then(
      (result) => ({ result }),
      (error) => ({ fault: String(error?.message ?? error) }),
    );
    // A kernel that has died meanwhile is reported by its client.
    kernel.send({ ticket, answer }, () => {});
  });
}

/** In the kernel. */
export function drawInParent(): void {
  const answers = new EventEmitter();
  let asked = 0;
  process.on("message", ({ ticket, answer }: { ticket: string; answer: Answer }) =>
    answers.emit(ticket, answer),
  );
  drawElsewhere(async (task, signal) => {
    const ticket = `figure ${++asked}`;
    process.send!({ ticket, task });
    const [{ result, fault }]: Answer[] = await once(answers, ticket, { signal });
    if (fault !== undefined) throw new Error(fault);
    return result;
  });
}
