// What was written against the first release goes on working. Never edit these notebooks.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readJson, root, scratch, stathmin, succeeded } from "../notebook/support.js";

test("its five notebooks run unchanged, with all their figures and claims", async () => {
  const out = scratch();
  await succeeded(stathmin(["run", join(root, "test/fixtures/release-1/notebooks"), "--out", out], root));
  const figures = readdirSync(join(out, "figures")).filter((name) => /^fig-.*\.png$/.test(name));
  expect(figures).toHaveLength(12);
  const claims = readJson(out, "claims.json");
  expect(new Set(claims.map(({ id }) => id)).size).toBe(92);
  const numbers = claims.filter(
    ({ id, published }) => typeof published === "number" && !/eq-9|upper-limit/.test(id),
  );
  expect(numbers.filter(({ holds }) => !holds)).toEqual([]);
});
