import { chmod, mkdir, realpath, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { explain, saveAtomically } from "../files/text.js";
import { InputError } from "../numerics/checks.js";

/** Writes a file whole or not at all, making its folder. An older file keeps its links and permissions. */
export async function save(path: string, content: string | Buffer): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    const older = await stat(path).catch(() => null);
    await saveAtomically(older ? await realpath(path) : path, content);
    // Some shared drives have no permissions to set.
    if (older) await chmod(path, older.mode).catch(() => {});
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${explain(error)}.`);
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
