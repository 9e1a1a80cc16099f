// Finished blocks of a simulation, one JSON file each. docs/studies.md gives the format.
import { createHash } from "node:crypto";
import { access, constants, mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError, quote } from "../numerics/checks.js";
import { engineVersions, type Block, type BlockResult } from "../simulation/block.js";
import type { Store } from "../simulation/points.js";
import { explain, saveAtomically } from "./text.js";

const format = "stathmin-feedback block";
const formatVersion = 1;

/** JSON with its names in order, so that equal content has one hash. */
function hashOf(content: unknown): string {
  const ordered = (_: string, value: unknown): unknown =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return createHash("sha256").update(JSON.stringify(content, ordered)).digest("hex");
}

/** All that decides a block's result. */
function identify({ cell, settings, block }: Block): object {
  return { engineVersion: engineVersions[settings.engine], parameters: cell, options: settings, block };
}

function parse(text: string): Record<string, unknown> | null {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

export async function openStore(folder: string): Promise<Store> {
  if (typeof folder !== "string" || folder === "") {
    throw new InputError(`store is ${quote(folder)}, but must be the path of a folder.`);
  }
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw new InputError(`The store ${folder} cannot be made: ${explain(error)}.`);
  });
  const pathOf = (block: Block): string => join(folder, `${hashOf(identify(block)).slice(0, 32)}.json`);
  const cannotSave = (error: unknown): never => {
    throw new Error(
      `Cannot save to ${folder}: ${explain(error)}. What is there is kept, and the same call will go on from it.`,
    );
  };
  return {
    async read(block) {
      const path = pathOf(block);
      const text = await readFile(path, "utf8").catch((error: NodeJS.ErrnoException) => {
        if (error.code !== "ENOENT") throw new InputError(`${path} cannot be read: ${explain(error)}.`);
      });
      const file = parse(text ?? "");
      if (typeof file?.formatVersion === "number" && file.formatVersion > formatVersion) {
        throw new InputError(
          `${path} has format version ${file.formatVersion}, and this stathmin-feedback reads up to ${formatVersion}. ` +
            "Update the package, or use another store.",
        );
      }
      if (file?.result && file.checksum === hashOf([identify(block), file.result]))
        return file.result as BlockResult;
      // A missing or damaged block is done again, so find out now whether it could be kept.
      await access(folder, constants.W_OK).catch(cannotSave);
      return null;
    },
    async write(block, result) {
      const identity = identify(block);
      const file = { format, formatVersion, ...identity, checksum: hashOf([identity, result]), result };
      await saveAtomically(pathOf(block), `${JSON.stringify(file)}\n`).catch(cannotSave);
    },
  };
}
