import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** The folder of this package, in a checkout or under node_modules. */
export const packageRoot: string = join(__dirname, "..", "..");

export function packageInfo(folder: string = packageRoot): { name: string; version: string } {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** Where the file `from` finds a package. Not every package exports its package.json, so this looks for it. */
export function packageFolder(name: string, from: string = __filename): string | undefined {
  return createRequire(from)
    .resolve.paths(name)
    ?.map((folder) => join(folder, name))
    .find((folder) => existsSync(join(folder, "package.json")));
}

export function plotlyFile(): string {
  return require.resolve("plotly.js-dist");
}
