import { execFileSync } from "node:child_process";
import {
  cpSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parameters, simulate } from "../../src/index.js";
import { readJson, root, scratch } from "../notebook/support.js";
import "../support.js";

const cell = parameters({ tubulinDimers: 1000 });
const stamps = (store) =>
  Object.fromEntries(readdirSync(store).map((name) => [name, statSync(join(store, name)).ino]));

describe.each([
  ["averaged", { rac: "feedback", start: "long", systems: 25 }, 3],
  ["particles at fixed Rac", { rac: 1, engine: "particle", systems: 130 }, 2],
  [
    "particles in the closed loop",
    { rac: "feedback", start: "long", engine: "particle", systems: 3, workers: 2 },
    2,
  ],
])("%s", (_, given, blocks) => {
  const options = { ...given, burnIn: 2, duration: 8, sampleInterval: 4 };

  test("a stored run is the plain one, and a repeat or more systems do nothing twice", async () => {
    const store = scratch();
    const plain = await simulate(cell, options);
    expect(await simulate(cell, { ...options, store })).toEqual(plain);
    const before = stamps(store);
    expect(Object.keys(before)).toHaveLength(blocks);
    expect(await simulate(cell, { ...options, store, workers: 1 })).toEqual(plain);
    const more = { ...options, systems: 2 * options.systems };
    expect(await simulate(cell, { ...more, store })).toEqual(await simulate(cell, more));
    expect(stamps(store)).toMatchObject(before);
  });

  test("a truncated and an altered file are done again", async () => {
    const store = scratch();
    const run = await simulate(cell, { ...options, store });
    const [first, second] = readdirSync(store).map((name) => join(store, name));
    truncateSync(first, 100);
    writeFileSync(second, readFileSync(second, "utf8").replace(/"meanLength":\d/, '"meanLength":77'));
    expect(await simulate(cell, { ...options, store })).toEqual(run);
  });
});

test("a file of a newer format is refused, and kept", async () => {
  const options = { rac: 1, systems: 1, store: scratch() };
  await simulate(cell, options);
  const path = join(options.store, readdirSync(options.store)[0]);
  writeFileSync(path, JSON.stringify({ ...readJson(path), formatVersion: 3 }));
  await expect(simulate(cell, options)).rejects.toThrow(
    /format version 3, and this stathmin-feedback reads up to 2/,
  );
  expect(readJson(path).formatVersion).toBe(3);
});

// Never remake these files: they stand for what users have stored.
const fixture = join(__dirname, "../fixtures/store-format-1");
test.each(readdirSync(fixture))("%s of format 1 is found", async (name) => {
  const { parameters: stored, options, result } = readJson(fixture, name);
  const store = scratch();
  cpSync(fixture, store, { recursive: true });
  const before = stamps(store);
  const asked = {
    ...options,
    sampleInterval: options.sampleInterval ?? undefined,
    systems: result.systems.length,
  };
  const run = await simulate(stored, { ...asked, store });
  expect(stamps(store)).toEqual(before);
  expect(run.perSystem[0].meanLength).toBe(result.systems[0].meanLength);
});

const release = join(__dirname, "../fixtures/release-1");
describe.each(readJson(release, "runs.json"))(
  "the first release's store of $options",
  ({ parameters: given, options, run }) => {
    const stored = parameters(given);
    const copied = () => {
      const store = scratch();
      cpSync(join(release, "store"), store, { recursive: true });
      return store;
    };

    test("gives the numbers that it gave then, and computes nothing", async () => {
      const store = copied();
      const before = stamps(store);
      const { activeFraction, warnings, ...found } = await simulate(stored, { ...options, store });
      expect({ ...found, activeFraction: run.activeFraction }).toEqual(run);
      activeFraction.mean.forEach((share, bin) =>
        expect(share).toBeCloseTo(run.activeFraction.mean[bin], 12),
      );
      expect(stamps(store)).toEqual(before);
      const sharedOneBath = options.engine === "particle" && options.rac !== "feedback";
      expect(warnings.some(({ code }) => code === "earlier-engine")).toBe(sharedOneBath);
    });

    test("is extended by new systems alone, which repeat none of the old", async () => {
      const store = copied();
      const before = stamps(store);
      const { perSystem } = await simulate(stored, { ...options, systems: options.systems + 4, store });
      expect(perSystem.slice(0, options.systems)).toEqual(run.perSystem);
      const distinct = (systems) => new Set(systems.map(({ meanLength }) => meanLength)).size;
      expect(distinct(perSystem)).toBe(distinct(run.perSystem) + 4);
      const added = readdirSync(store).filter((name) => !(name in before));
      const pieces = added.map((name) => readJson(store, name).result);
      expect(Math.min(...pieces.map(({ from }) => from))).toBe(options.systems);
      expect(pieces.flatMap(({ systems }) => systems)).toHaveLength(4);
    });
  },
);

test("a law is known by its values, and the default theory is no part of a run's identity", async () => {
  const store = scratch();
  const run = (law, more) => simulate({ ...cell, law }, { rac: 1, systems: 1, store, ...more });
  const rescue = (rate) => () => ({ rescueRate: rate });
  await run(rescue(0.2));
  await run(() => ({ rescueRate: 0.4 / 2 }), { theory: "fluctuating" });
  expect(readdirSync(store)).toHaveLength(1);
  const others = [
    await run(rescue(0.3)),
    await run(undefined),
    await run(undefined, { theory: "mean-field" }),
  ];
  expect(readdirSync(store)).toHaveLength(4);
  expect(new Set(others.map(({ meanLength }) => meanLength.mean)).size).toBe(3);
});

test("after a law is edited in the source, a stored run is made again and kept, with a warning", () => {
  const folder = scratch();
  for (const name of ["dist", "package.json"])
    cpSync(join(root, name), join(folder, name), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
  const script = `const { parameters, simulate } = require("./dist/index.js");
    simulate(parameters(), { rac: 1, systems: 1, store: "runs" }).then((run) => console.log(JSON.stringify(run)));`;
  const file = join(folder, "dist/core/model/catastrophe.js");
  const source = readFileSync(file, "utf8");
  const runWith = (numerator) => {
    writeFileSync(file, source.replace("promoted + 1 /", `promoted + ${numerator} /`));
    return JSON.parse(execFileSync(process.execPath, ["-e", script], { cwd: folder, stdio: "pipe" }));
  };
  const first = runWith(1);
  expect(runWith(1 + 1e-14)).toEqual(first);
  const edited = runWith(2);
  expect(edited.warnings.map(({ code }) => code)).toEqual(["other-laws"]);
  expect(edited.meanLength.mean).not.toBe(first.meanLength.mean);
  expect(runWith(1)).toEqual(first);
});
