// Compiles src to dist, unless dist was built from these very sources.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function node(...args) {
  const { status } = spawnSync(process.execPath, args, { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const sources = readdirSync("src", { recursive: true }).map((name) => join("src", name));
const hash = createHash("sha256");
for (const path of [...sources.sort(), "package.json", "tsconfig.json", "scripts/build.mjs"]) {
  if (statSync(path).isFile()) hash.update(path).update(readFileSync(path));
}
const fingerprint = hash.digest("hex");
const stamp = "dist/.fingerprint";

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== fingerprint) {
  console.error("Building…");
  rmSync("dist", { recursive: true, force: true });
  // By path, because tslab's older TypeScript takes over the tsc command.
  node("node_modules/typescript/bin/tsc");
  node(
    ...["node_modules/assemblyscript/bin/asc.js", "src/simulation/assembly/bath.ts"],
    ...["--outFile", "dist/simulation/bath.wasm"],
    ...["--enable", "simd", "-O3", "--runtime", "stub", "--noAssert"],
  );
  chmodSync("dist/cli/main.js", 0o755);
  writeFileSync(stamp, fingerprint);
}

// Lets a cell in the checkout import the package by name: tslab's resolver knows only node_modules.
const link = "notebooks/node_modules/stathmin-feedback";
mkdirSync(link, { recursive: true });
writeFileSync(
  join(link, "package.json"),
  JSON.stringify({
    name: "stathmin-feedback",
    main: "../../../dist/index.js",
    types: "../../../dist/index.d.ts",
  }),
);
