// Installs what is missing and builds, so that every npm script works in a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`stathmin-feedback needs Node 20.19 or later; this is ${process.version}.`);
  process.exit(1);
}

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const installed = Object.entries(readJson("package-lock.json").packages).every(
  ([path, { version, optional }]) =>
    !path ||
    optional ||
    (existsSync(`${path}/package.json`) && readJson(`${path}/package.json`).version === version),
);

if (!installed) {
  console.error("Installing dependencies…");
  // npm is a .cmd file on Windows, which only a shell can start.
  const { status } = spawnSync("npm ci --include=dev", { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
await import("./build.mjs");
