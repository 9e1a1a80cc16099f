import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readStudy } from "../../src/files/study.js";
import { paper, parameters, readLengths } from "../../src/index.js";
import { root, scratch } from "../jupyter/support.js";

const cell = parameters();

test("a published number holds within one unit of its last digit", () => {
  const verdict = (id, computed) => paper.claims(cell, { [id]: computed })[0].holds;
  expect([0.4181, 0.4199, 0.4179, null].map((ratio) => verdict("switch-ratio", ratio))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect([9490, 9510].map((strength) => verdict("binding-strength", strength))).toEqual([true, false]);
  expect(() => paper.claims(cell, { "switch-ration": 1 })).toThrow(/Did you mean "switch-ratio"/);
  expect(() => paper.claims(cell, { "gap-is-noise": 1 })).toThrow(/must be \{ computed, holds \}/);
});

test("the table says when the parameters are not the paper's", () => {
  const [first] = paper.claims(parameters({ cellLength: 40 }), { "switch-ratio": 0.419 });
  expect(first).toMatchObject({
    statement: expect.stringContaining("not the paper's"),
    computed: "cellLength = 40",
  });
});

test("every claim in data/ is tested by a committed notebook", () => {
  const notebooks = readdirSync(join(root, "notebooks")).filter((name) => name.endsWith(".ipynb"));
  const text = notebooks.map((name) => readFileSync(join(root, "notebooks", name), "utf8")).join();
  const { claims } = JSON.parse(readFileSync(paper.file("claims.json"), "utf8"));
  expect(Object.keys(claims).filter((id) => !text.includes(`"id": "${id}"`))).toEqual([]);
});

test("agreement allows three standard errors for one pair, and more for many", () => {
  const off = { mean: 3.2, standardError: 1 };
  expect(paper.agreement([off], [0]).holds).toBe(false);
  expect(paper.agreement(Array(20).fill(off), Array(20).fill(0)).holds).toBe(true);
  expect(paper.agreement([], [])).toBeNull();
});

test.each(["fig-3", "fig-4", "fig-s2", "fig-s5", "fig-s7"])(
  "the stored runs of %s are those of its study",
  async (name) => {
    for (const point of (await readStudy(join(paper.file("studies"), `${name}.yaml`))).points) {
      const { rac, start, burnIn, duration } = point.settings;
      expect(paper.particleRuns(point.cell, { rac })).toContainEqual(
        expect.objectContaining({
          parameters: point.cell,
          options: { rac, start, burnIn, duration },
          systems: point.systems,
        }),
      );
    }
  },
);

test("other parameters have no stored runs, and the full study of Fig. 4 is valid", async () => {
  expect(paper.particleRuns(parameters({ tubulin: 19 }), { rac: 1 })).toEqual([]);
  expect((await readStudy(join(paper.file("studies"), "fig-4-full.yaml"))).points).toHaveLength(48);
});

test("a survey puts one cell in each stratum of each range, and repeats for a seed", async () => {
  const survey = () => paper.survey(cell, { count: 20 }, ({ tubulin }) => ({ twice: 2 * tubulin }));
  const rows = await survey();
  for (const { name, min, max } of paper.ranges()) {
    const strata = rows.map((row) =>
      Math.floor((20 * Math.log(row.parameters[name] / min)) / Math.log(max / min)),
    );
    expect(strata.sort((a, b) => a - b)).toEqual([...Array(20).keys()]);
  }
  expect(await survey()).toEqual(rows);
});

test("the example table is what its command makes", async () => {
  const folder = scratch({ "node_modules/.keep": "" });
  symlinkSync(root, join(folder, "node_modules", "stathmin-feedback"), "junction");
  cpSync(paper.file("example-lengths.mjs"), join(folder, "make.mjs"));
  execFileSync(process.execPath, ["make.mjs"], { cwd: folder });
  expect(await readLengths(join(folder, "example-lengths.csv"))).toEqual(
    await readLengths(paper.file("example-lengths.csv")),
  );
});
