// A command replaces only what we wrote.
import { appendFileSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  code,
  importShow,
  notebookOf,
  root,
  scratch,
  showing,
  stathmin,
  succeeded,
} from "../notebook/support.js";

const notebook = notebookOf(
  code('require("node:fs").writeFileSync("ran", "");'),
  code(importShow),
  showing([{ value: 2 }], { name: "values" }),
  showing({ data: [{ y: [1, 4, 9] }] }, { name: "squares" }),
);
const study = "options: { rac: 1, systems: 1, burnIn: 10, duration: 10 }\ngrid: { stathminRatio: [0.4] }";
const textOf = (...path) => readFileSync(join(...path), "utf8");

async function expectRefusal(args, folder, name) {
  const before = textOf(folder, "out", name);
  const { status, stderr } = await stathmin(args, folder);
  expect([status, textOf(folder, "out", name)]).toEqual([2, before]);
  expect(stderr).toContain(`would overwrite ${join("out", name)},`);
}

test.each(["index.html", "claims.json", "a.html", "a.ipynb", "figures/values.csv", "figures/squares.svg"])(
  "a user's own %s stops a run before any work",
  async (name) => {
    const folder = scratch({ "a.ipynb": notebook, [`out/${name}`]: name.endsWith("nb") ? notebook : "[1]" });
    await expectRefusal(["run"], folder, name);
    expect(existsSync(join(folder, "ran"))).toBe(false);
  },
);

test("a user's own figure of a computed name is kept, and so is the finished run", async () => {
  const computing = notebookOf(code(importShow), code('await show([{ a: 1 }], { name: "table" + "-1" });'));
  const folder = scratch({ "a.ipynb": computing, "out/figures/table-1.csv": "mine" });
  const { status, stderr } = await stathmin(["run"], folder);
  const [, kept] = /kept as (.*csv)/.exec(stderr);
  expect([status, textOf(folder, "out/figures", kept)]).toEqual([0, "mine"]);
  expect(textOf(folder, "out/figures/table-1.csv")).toMatch(/a\s+1\s*$/);
  expect(existsSync(join(folder, "out", "index.html"))).toBe(true);
});

test("other files of the user's stay, and what the user changed is theirs", async () => {
  const folder = scratch({
    "a.ipynb": notebook,
    "out/figures/squares.pdf": "mine",
    "out/notes.html": "mine",
  });
  await succeeded(stathmin(["run"], folder));
  expect([textOf(folder, "out/figures/squares.pdf"), textOf(folder, "out/notes.html")]).toEqual([
    "mine",
    "mine",
  ]);
  for (const name of ["a.ipynb", "figures/values.csv"]) {
    const ours = textOf(folder, "out", name);
    appendFileSync(join(folder, "out", name), "\n");
    await expectRefusal(["run"], folder, name);
    writeFileSync(join(folder, "out", name), ours);
  }
});

test("version 1.1's results are replaced, also after an export into their folder", async () => {
  const folder = scratch({ "a.ipynb": notebook, "study.yaml": study });
  const fixtures = join(root, "test", "fixtures", "release-2");
  cpSync(join(fixtures, "results"), join(folder, "out"), { recursive: true });
  cpSync(join(fixtures, "study", "results.csv"), join(folder, "out", "results.csv"));
  for (const args of [["export", "a.ipynb"], ["run"], ["sweep", "study.yaml", "--out", "out"]]) {
    await succeeded(stathmin(args, folder));
  }
  expect(textOf(folder, "out/figures/values.csv")).toMatch(/value\s+2\s*$/);
  expect(textOf(folder, "out/version-1/figures/squares.svg")).toBe(
    textOf(fixtures, "results/figures/squares.svg"),
  );
  expect(textOf(folder, "out/results.csv").trim().split("\n")).toHaveLength(2);
});

test("a user's own results.csv stops a sweep before any work", async () => {
  const folder = scratch({ "study.yaml": study, "out/results.csv": "\ufeffLength\n1.5\n" });
  await expectRefusal(["sweep", "study.yaml", "--out", "out"], folder, "results.csv");
  expect(existsSync(join(folder, "out", "store"))).toBe(false);
});

test("a user's CSV as pandas or R saves it for Excel is not taken for one of version 1.1's", async () => {
  const folder = scratch({ "a.ipynb": notebook, "out/figures/values.csv": "\ufeffvalue\n1.5\n" });
  await expectRefusal(["run"], folder, "figures/values.csv");
});

test("results that were copied without their record may have been edited, and are not replaced", async () => {
  const folder = scratch({ "a.ipynb": notebook });
  await succeeded(stathmin(["run"], folder));
  rmSync(join(folder, "out", ".stathmin-written"));
  const { status, stderr } = await stathmin(["run"], folder);
  expect(status).toBe(2);
  for (const name of ["index.html", "squares.svg", "squares.png"]) expect(stderr).toContain(name);
});
