// Text, to and from files.
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { chardet } from "jschardet";
import { InputError, isRecord, refuseValue, within } from "../core/input/checks.js";
import { causeOf } from "./disk.js";
import iconv from "iconv-lite";

const encodings = ["UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "windows-1252"];

/** Text in UTF-8, UTF-16, UTF-32 or Windows-1252, with plain line ends. */
export function decode(bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString("hex");
  if (start === "504b0304" || start === "d0cf11e0") {
    throw new InputError("This is a workbook or an archive, not text. Save the sheet as CSV.");
  }
  if (start.startsWith("1f8b")) throw new InputError("This file is compressed. Unpack it first.");
  // All of the file counts, since its first µ may come late.
  const { encoding } = chardet.detect(bytes, { includeEncodings: encodings, maxBytes: bytes.length + 1 });
  if (!encoding) throw new InputError("This is not a text file.");
  return iconv.decode(bytes, encoding).replace(/\r\n?/g, "\n");
}

/** A file above `megabytes` is refused. */
export async function readBytes(path: string, megabytes: number): Promise<Buffer> {
  if (typeof path !== "string") refuseValue("The path", path, "text");
  const most = megabytes * 1e6;
  const chunks: Buffer[] = [];
  let size: number;
  try {
    ({ size } = await stat(path));
    // A pipe has no size until it is read.
    if (size <= most) for await (const chunk of createReadStream(path, { end: most })) chunks.push(chunk);
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === "EISDIR" ? "it is a folder" : causeOf(error);
    throw new InputError(`${path} cannot be read: ${cause}.`);
  }
  const bytes = Buffer.concat(chunks);
  if (Math.max(size, bytes.length) > most)
    throw new InputError(`${path} is larger than the limit of ${megabytes} MB.`);
  return bytes;
}

export async function readText(path: string, megabytes: number): Promise<string> {
  const bytes = await readBytes(path, megabytes);
  return within(path, () => decode(bytes));
}

/** JSON with its names in order, so that equal content gives equal text. */
export function orderedJson(content: unknown): string {
  return JSON.stringify(content, (_, value) =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value,
  );
}
