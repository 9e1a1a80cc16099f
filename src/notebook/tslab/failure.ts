// tslab prints an error with its own frames and all of Node's.
import { format, types } from "node:util";

const ownFrame = /node:|evalmachine\.<anonymous>:\d+:\d+$|[\\/]tslab([\\/]|\.js)/;

const isError = (thrown: unknown): thrown is Error => types.isNativeError(thrown) || thrown instanceof Error;

export function isInterruption(thrown: unknown): boolean {
  return isError(thrown) && /^(Interrupted$|Script execution was interrupted)/.test(thrown.message);
}

/** What the kernel prints for a failed cell: the cause, and only the part of the stack that helps. */
export function describeFailure(error: unknown, ...rest: unknown[]): string {
  if (!isError(error)) return format(error, ...rest);
  if (isInterruption(error)) return "Interrupted.";
  const cause = `${error.name}: ${error.message}`;
  if (error.name === "InputError") return cause;
  const frames = String(error.stack).match(/^\s+at .*$/gm) ?? [];
  return [cause, ...frames.filter((frame) => !ownFrame.test(frame))].join("\n");
}
