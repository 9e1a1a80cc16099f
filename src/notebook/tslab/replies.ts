// What the kernel says about a cell.
import { batchStreams } from "./batch.js";
import type { WriteDisplay } from "./running-cell.js";

type WriteStream = (name: string, text: string) => void;

export interface Handler {
  /** Queues a cell. */
  handleExecute(...args: unknown[]): Promise<{ status: string }>;
  /** Runs a cell. It resolves to the cell's count, or throws that count to cancel the cells in the queue. */
  handleExecuteImpl(request: object, writeStream: WriteStream, writeDisplay: WriteDisplay): Promise<object>;
}

/** `causes` is where the errors of the running cell are gathered. */
export function mendReplies(handler: Handler, causes: string[]): void {
  const { handleExecute, handleExecuteImpl } = handler;
  handler.handleExecuteImpl = async function (request, writeStream, writeDisplay) {
    const { write, flush } = batchStreams(writeStream);
    causes.length = 0;
    try {
      const count = await handleExecuteImpl.call(this, request, write, (content, update) => {
        flush();
        writeDisplay(content, update);
      });
      // A call that failed without being awaited fails the cell too.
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
