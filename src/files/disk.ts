import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmdirSync, statSync } from "node:fs";
import { chmod, mkdir, readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../core/input/checks.js";

/** The cause of a failed file operation, in the system's words. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

/** Whether this is how Windows refuses a file that another program has open. */
export function isLocked(error: unknown): boolean {
  return ["EPERM", "EBUSY", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "");
}

/** Tries again for over a second, since virus scanners and indexers hold a file open for a moment. */
export async function patiently(change: () => Promise<void>): Promise<void> {
  for (let pause = 10; ; pause *= 2) {
    try {
      return await change();
    } catch (error) {
      if (!isLocked(error) || pause > 1000) throw error;
      await sleep(pause);
    }
  }
}

/** Writes a file whole or not at all, also on a full disk and from several machines at once. */
export async function saveAtomically(path: string, content: string | Buffer): Promise<void> {
  const draft = `${path}.${randomUUID()}.part`;
  try {
    await writeFile(draft, content, { flush: true });
    await patiently(() => rename(draft, path));
  } finally {
    await rm(draft, { force: true });
  }
}

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export const filesIn = (folder: string): string[] =>
  isFolder(folder)
    ? readdirSync(folder)
        .filter((name) => !name.startsWith("."))
        .sort()
    : [];

export const textOf = (...path: string[]): Promise<string> => readFile(join(...path), "utf8").catch(() => "");

/** Makes `folder`, and refuses one that takes no files, so that this is not found after hours of work. */
export function checkWritable(folder: string): void {
  if (existsSync(folder) && !isFolder(folder)) throw new InputError(`${folder} is a file, not a folder.`);
  try {
    mkdirSync(folder, { recursive: true });
    // Only an attempt tells: permissions say nothing of quotas, or of Windows' access lists.
    rmdirSync(mkdtempSync(join(folder, ".trial-")));
  } catch (error) {
    throw new InputError(`Cannot write to ${folder}: ${causeOf(error)}.`);
  }
}

/** Writes a file whole or not at all, making its folder. An older file keeps its links and permissions. */
export async function save(path: string, content: string | Buffer): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    const older = await stat(path).catch(() => null);
    await saveAtomically(older ? await realpath(path) : path, content);
    // Some shared drives have no permissions to set.
    if (older) await chmod(path, older.mode).catch(() => {});
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${causeOf(error)}.`, { cause: error });
  }
}
