import { mkdir, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { InputError } from "./input-error.js";

/** Writes a file whole or not at all, making its folder. */
export async function save(path: string, content: string | Buffer): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFileAtomic(path, content);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${(error as Error).message}`);
  }
}

/** Writes out/figures/NAME.EXTENSION for each extension. Null removes what an earlier run left. */
export async function saveNamed(
  out: string,
  name: string,
  files: Record<string, string | Buffer | null>,
): Promise<void> {
  for (const [extension, content] of Object.entries(files)) {
    const path = join(out, "figures", `${name}.${extension}`);
    await (content === null ? rm(path, { force: true }) : save(path, content));
  }
}
