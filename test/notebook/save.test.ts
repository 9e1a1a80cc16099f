// Windows refuses to replace a file that another program has open. A stand-in for rename does that here.
import { readdirSync, readFileSync } from "node:fs";
import { rename } from "node:fs/promises";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { publishDraft, save, saveNamed } from "../../src/notebook/save.js";
import { scratch } from "./support.js";

vi.mock("node:fs/promises", async (original) => {
  const real = await original();
  return { ...real, rename: vi.fn(real.rename) };
});
afterEach(() => {
  vi.resetAllMocks();
  vi.unstubAllEnvs();
});

const failure = (code) => Object.assign(new Error(code), { code });
const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

test("a rename that is refused for a moment is tried again", async () => {
  const folder = scratch({ "a.txt": "old" });
  rename.mockRejectedValueOnce(failure("EPERM")).mockRejectedValueOnce(failure("EBUSY"));
  await save(join(folder, "a.txt"), "new");
  expect(contents(folder)).toEqual({ "a.txt": "new" });
});

test("a CSV that stays open gives a warning, and the other files are written", async () => {
  const out = scratch({ "figures/a.csv": "old" });
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const real = rename.getMockImplementation();
  rename.mockImplementation((from, to) =>
    to.endsWith(".csv") ? Promise.reject(failure("EPERM")) : real(from, to),
  );
  await saveNamed(out, "a", { csv: "new", svg: "new" });
  expect(contents(join(out, "figures"))).toEqual({ "a.csv": "old", "a.svg": "new" });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/a\.csv .* earlier result/)]]);
});

test("a full disk is an error", async () => {
  rename.mockRejectedValueOnce(failure("ENOSPC"));
  await expect(saveNamed(scratch({ "figures/a.csv": "old" }), "a", { csv: "new" })).rejects.toThrow(
    "Cannot write",
  );
});

test("a draft changes nothing until it is published, and then also removes what is out of date", async () => {
  const earlier = { "a.csv": "old", "a.png": "old", "b.csv": "old" };
  const out = scratch(
    Object.fromEntries(Object.entries(earlier).map(([name, text]) => [`figures/${name}`, text])),
  );
  const draft = scratch();
  vi.stubEnv("STATHMIN_DRAFT", draft);
  await saveNamed(out, "a", { csv: "new", png: null });
  expect(contents(join(out, "figures"))).toEqual(earlier);
  await publishDraft(draft, out);
  expect(contents(join(out, "figures"))).toEqual({ "a.csv": "new", "b.csv": "old" });
});
