import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The folder of this package, in a checkout or under node_modules. */
export const packageRoot: string = join(__dirname, "..", "..");

export function packageInfo(): { name: string; version: string } {
  return JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
}

export function plotlyFile(): string {
  return require.resolve("plotly.js-dist");
}
