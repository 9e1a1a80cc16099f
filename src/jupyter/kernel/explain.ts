import { format, types } from "node:util";

const ownFrame = /node:|evalmachine\.<anonymous>:\d+:\d+$|[\\/]tslab([\\/]dist[\\/]|\.js)/;

/** What the kernel prints for a failed cell: the cause, and only the part of the stack that helps. */
export function explain(error: unknown, ...rest: unknown[]): string {
  if (!types.isNativeError(error) && !(error instanceof Error)) return format(error, ...rest);
  if (/^(Interrupted( asynchronously)?$|Script execution was interrupted)/.test(error.message)) {
    return "Interrupted.";
  }
  const cause = `${error.name}: ${error.message}`;
  if (error.name === "InputError") return cause;
  const frames = String(error.stack).match(/^\s+at .*$/gm) ?? [];
  return [cause, ...frames.filter((frame) => !ownFrame.test(frame))].join("\n");
}
