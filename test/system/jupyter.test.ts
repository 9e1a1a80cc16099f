// Jupyter's own tools, on our kernel and on the notebooks that we write.
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { annotated } from "../notebook/annotated.js";
import { panels } from "../notebook/figures.js";
import {
  code,
  importShow,
  note,
  notebookOf,
  outputsOf,
  paperNotebooks,
  printed,
  readJson,
  root,
  scratch,
  showing,
  start,
  stathmin,
  succeeded,
} from "../notebook/support.js";
import { program } from "./tools.js";

const folder = scratch({
  "figure.ipynb": notebookOf(
    code(importShow),
    showing(panels),
    code('import { parameters, simulate } from "stathmin-feedback";'),
    code("(await simulate(parameters(), { rac: 1, systems: 3 })).perSystem.length"),
  ),
  "failing.ipynb": notebookOf(code('throw new Error("No tubulin");')),
  "annotated.ipynb": annotated,
  "oldest.ipynb": { ...notebookOf(note("A"), code("1")), metadata: {}, nbformat_minor: 0 },
  "some ids.ipynb": notebookOf(note("A", { id: "a" }), code("1")),
});
const env = { JUPYTER_DATA_DIR: join(folder, "data"), JUPYTER_CONFIG_DIR: join(folder, "config") };
const jupyter = (...args) => start(program("jupyter", "JUPYTER"), args, folder, env).ended;

beforeAll(() => succeeded(stathmin(["kernel"], folder, env)));

test("jupyter execute runs a notebook in the registered kernel", async () => {
  await succeeded(jupyter("execute", "figure.ipynb", "--output", "executed"));
  const outputs = outputsOf(readJson(folder, "executed.ipynb"));
  expect(outputs[0].data).toHaveProperty("image/png");
  expect(printed(outputs)).toMatch(/3\n$/);
});

test("jupyter execute reports why a cell failed", async () => {
  const { status, stderr } = await jupyter("execute", "failing.ipynb");
  expect(status).toBe(1);
  expect(stderr).toContain("No tubulin");
});

test("what stathmin run writes passes the nbformat validator", async () => {
  const names = ["figure.ipynb", "annotated.ipynb", "oldest.ipynb", "some ids.ipynb"];
  await succeeded(stathmin(["run", ...names], folder));
  const paths = [
    ...names.map((name) => join("out", name)),
    ...paperNotebooks.map((name) => join(root, "notebooks", name)),
  ];
  // The validator mends missing and repeated ids with only a warning.
  const script = `import json, sys, warnings, nbformat
warnings.simplefilter("error")
for path in sys.argv[1:]:
    with open(path, encoding="utf8") as file: nbformat.validate(json.load(file))
    print("valid")`;
  const python = join(dirname(program("jupyter", "JUPYTER")), "python");
  const stdout = await succeeded(start(python, ["-c", script, ...paths], folder).ended);
  expect(stdout).toBe("valid\n".repeat(paths.length));
});
