// The package as users get it. The git URL and the clone hold what is committed, not the working tree.
import { readdirSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { staleOutputs } from "../notebook/stale.js";
import { paperNotebooks, readJson, root, scratch, start, succeeded } from "../notebook/support.js";
import { program } from "./tools.js";

const run = ([name, ...args], folder, env = {}) => succeeded(start(name, args, folder, env).ended);

function expectThePaper(folder) {
  for (const name of paperNotebooks) {
    expect(staleOutputs(readJson(folder, "notebooks", name), readJson(folder, "out", name)), name).toEqual(
      [],
    );
  }
  expect(readdirSync(join(folder, "out", "figures"))).toContain("fig-s7.svg");
}

async function tarball() {
  const folder = scratch();
  await run(["npm", "pack", "--pack-destination", folder], root);
  return join(folder, readdirSync(folder)[0]);
}

const use = `
const cell: library.Cell = library.parameters({ cellLength: 15 });
// @ts-expect-error: the name is misspelt
void (() => library.parameters({ cellLenght: 15 }));
library.simulate(cell, { rac: 1, systems: 3 }).then((run) => console.log(cell.cellLength, run.perSystem.length));`;

describe.each([
  ["the tarball", tarball],
  ["a git URL", async () => `git+${pathToFileURL(root)}`],
])("installed from %s", (_, source) => {
  const folder = scratch({
    "package.json": {},
    "required.cts": `import library = require("stathmin-feedback");${use}`,
    "imported.mts": `import * as library from "stathmin-feedback";${use}`,
  });

  test("require and import both work, with types", async () => {
    // From version 12, npm takes a git URL only if it is told to.
    const env = { npm_config_allow_git: "all" };
    await run(["npm", "install", "--prefer-offline", "--no-audit", await source()], folder, env);
    const compiler = join(root, "node_modules", "typescript", "bin", "tsc");
    await run(["node", compiler, "--strict", "--module", "node20", "required.cts", "imported.mts"], folder);
    for (const file of ["required.cjs", "imported.mjs"])
      expect(await run(["node", file], folder)).toBe("15 3\n");
  });

  test("init and run reproduce the paper", async () => {
    // With --no, npx runs only what is installed.
    for (const name of ["init", "run"]) await run(["npx", "--no", "stathmin", name], folder);
    expectThePaper(folder);
  });
});

test("in a fresh clone on Node 24, npm start reproduces the paper and changes no tracked file", async () => {
  const env = { PATH: [dirname(program("node", "NODE24")), process.env.PATH].join(delimiter) };
  const folder = scratch();
  expect(await run(["node", "--version"], folder, env), "Set NODE24 to a node of that version.").toMatch(
    /^v24\./,
  );
  await run(["git", "clone", root, "."], folder);
  expect(await run(["npm", "start"], folder, env)).toContain(`Open ${join(folder, "out", "index.html")}`);
  expectThePaper(folder);
  expect(await run(["git", "status", "--porcelain"], folder)).toBe("");
});
