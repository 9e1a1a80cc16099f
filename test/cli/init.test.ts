import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { paperNotebooks, root, scratch, stathmin, succeeded } from "../notebook/support.js";

test("the notebooks are copied, but never over one that is there", async () => {
  const [edited, other] = paperNotebooks;
  const folder = scratch({ [`notebooks/${edited}`]: "mine" });
  const stdout = await succeeded(stathmin(["init"], folder));
  const textIn = (base, name) => readFileSync(join(base, "notebooks", name), "utf8");
  expect(readdirSync(join(folder, "notebooks")).sort()).toEqual(paperNotebooks);
  expect(textIn(folder, edited)).toBe("mine");
  expect(textIn(folder, other) === textIn(root, other)).toBe(true);
  expect(stdout).toContain(`Kept ${join("notebooks", edited)}`);
});

test("a file is no folder to copy into", async () => {
  const { status, stderr } = await stathmin(["init", "taken"], scratch({ taken: "" }));
  expect(status).toBe(2);
  expect(stderr).toContain("taken is a file, not a folder");
});
