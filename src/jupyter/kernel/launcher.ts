// The kernel's process: node launcher.js CONNECTION_FILE
import { existsSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packageInfo, packageRoot } from "../package.js";
import { serveKernel } from "../tslab.js";

/** Lets a notebook import this package and its statistics from a folder that lacks them. Returns the compiler's part. */
function lendPackages(): object {
  const folderOf = (name: string, from: string): string | undefined =>
    createRequire(from)
      .resolve.paths(name)
      ?.map((folder) => join(folder, name))
      .find((folder) => existsSync(join(folder, "package.json")));
  const own = {
    [packageInfo().name]: packageRoot,
    "simple-statistics": folderOf("simple-statistics", __filename)!,
  };
  const lent = new Map(
    Object.entries(own).filter(([name]) => !folderOf(name, join(process.cwd(), "cell.js"))),
  );
  if (lent.size === 0) return {};
  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const resolveFilename = loader._resolveFilename;
  const resolved = new Map([...lent.keys()].map((name) => [name, require.resolve(name)]));
  loader._resolveFilename = (request, ...rest) =>
    resolved.get(request) ?? resolveFilename.call(Module, request, ...rest);
  return {
    baseUrl: process.cwd(),
    paths: Object.fromEntries([...lent].map(([name, folder]) => [name, [folder]])),
  };
}

const nodeTypes = createRequire(require.resolve("tslab")).resolve("@types/node/package.json");

// Under `stathmin run` the kernel must not outlive the command, however that ends.
process.on("disconnect", () => process.exit());

serveKernel({
  connectionFile: process.argv[2],
  compilerOptions: { types: ["node"], typeRoots: [dirname(dirname(nodeTypes))], ...lendPackages() },
  onListening: (channel, address) => process.send?.({ [channel]: address }),
});
