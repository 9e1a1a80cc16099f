import Module from "node:module";
import { join } from "node:path";
import { builtFile, packageFolder, packageInfo } from "../package.js";

/**
 * Lets a notebook import this package and its statistics from a folder that lacks them, as the checkout's does.
 * It returns the compiler's `paths` for them.
 */
export function lendPackages(): Record<string, string[]> {
  const { name } = packageInfo();
  const lacks = (wanted: string): boolean => !packageFolder(wanted, join(process.cwd(), "cell.js"));
  const paths: Record<string, string[]> = {};
  const files = new Map<string, string>();
  if (lacks(name)) {
    for (const entry of ["", "/core"]) {
      const index = builtFile(join(entry, "index"));
      paths[name + entry] = [`${index}.d.ts`];
      files.set(name + entry, `${index}.js`);
    }
  }
  if (lacks("simple-statistics")) {
    paths["simple-statistics"] = [packageFolder("simple-statistics")!];
    files.set("simple-statistics", require.resolve("simple-statistics"));
  }

  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) =>
    files.get(request) ?? resolveFilename.call(Module, request, ...rest);
  return paths;
}
