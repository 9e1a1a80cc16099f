// The kernel's process: node launcher.js CONNECTION_FILE
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packageFolder, packageInfo, packageRoot } from "../package.js";
import { serveKernel } from "../tslab.js";

/** Lets a notebook import this package and its statistics from a folder that lacks them. Returns the compiler's part. */
function lendPackages(): object {
  const own = {
    [packageInfo().name]: packageRoot,
    "simple-statistics": packageFolder("simple-statistics")!,
  };
  const lent = new Map(
    Object.entries(own).filter(([name]) => !packageFolder(name, join(process.cwd(), "cell.js"))),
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
