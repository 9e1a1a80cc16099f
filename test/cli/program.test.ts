import { expect, test } from "vitest";
import { readJson, root, stathmin, succeeded } from "../notebook/support.js";

test.each(["run", "export", "lab", "kernel", "init"])("%s has --help", async (name) => {
  expect(await succeeded(stathmin([name, "--help"], root))).toContain(`Usage: stathmin ${name}`);
});

test("--version is the package's", async () => {
  expect(await succeeded(stathmin(["--version"], root))).toBe(`${readJson(root, "package.json").version}\n`);
});

test.each([
  [[], "Usage: stathmin"],
  [["exprot"], "Did you mean export?"],
])("%j is bad input", async (args, message) => {
  expect(await stathmin(args, root)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
