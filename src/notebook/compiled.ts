// Plotly and TypeScript are slow to compile, so their compiled code is kept between processes.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { packageFolder } from "./package.js";
import { save } from "./save.js";

export interface Compiled {
  script: Script;
  /** Stores what has been compiled so far, unless that is stored already. */
  keep(): Promise<void>;
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

export function compile(source: string, filename: string): Compiled {
  const key = createHash("sha1")
    .update(`${process.arch} ${cachedDataVersionTag()}`)
    .update(source)
    .digest("hex");
  const path = join(packageFolder("plotly.js-dist")!, "..", ".cache", "stathmin", `${key}.bin`);
  const cachedData = readIfThere(path);
  const script = new Script(source, { filename, cachedData });
  let isKept = cachedData !== undefined && !script.cachedDataRejected;
  return {
    script,
    async keep() {
      if (isKept) return;
      isKept = true;
      // In a folder that cannot be written, each process compiles for itself.
      await save(path, script.createCachedData()).catch(() => {});
    },
  };
}
