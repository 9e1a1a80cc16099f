// The kernel's process: node launcher.js CONNECTION_FILE
import { existsSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packageInfo, packageRoot } from "../package.js";
import { serveKernel } from "../tslab.js";

/** Lets a notebook in a folder without this package import it all the same. Returns the compiler's part. */
function lendPackage(): object {
  const { name } = packageInfo();
  const searched = createRequire(join(process.cwd(), "cell.js")).resolve.paths(name) ?? [];
  if (searched.some((folder) => existsSync(join(folder, name, "package.json")))) return {};
  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) =>
    resolveFilename.call(Module, request === name ? packageRoot : request, ...rest);
  return { baseUrl: process.cwd(), paths: { [name]: [join(packageRoot, "dist", "index.d.ts")] } };
}

const nodeTypes = createRequire(require.resolve("tslab")).resolve("@types/node/package.json");

// Under `stathmin run` the kernel must not outlive the command, however that ends.
process.on("disconnect", () => process.exit());

serveKernel({
  connectionFile: process.argv[2],
  compilerOptions: { types: ["node"], typeRoots: [dirname(dirname(nodeTypes))], ...lendPackage() },
  onListening: (channel, address) => process.send?.({ [channel]: address }),
});
