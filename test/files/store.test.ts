import { cpSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parameters, simulate } from "../../src/index.js";
import { readJson, scratch } from "../jupyter/support.js";
import "../support.js";

const cell = parameters({ tubulinDimers: 1000 });
const stamps = (store) =>
  Object.fromEntries(readdirSync(store).map((name) => [name, statSync(join(store, name)).ino]));

describe.each([
  ["averaged", { rac: "feedback", start: "long", systems: 25 }, 3],
  ["particles sharing a bath", { rac: 1, engine: "particle", systems: 130 }, 2],
  ["particles in the closed loop", { rac: "feedback", start: "long", engine: "particle", systems: 3 }, 3],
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
  writeFileSync(path, JSON.stringify({ ...readJson(path), formatVersion: 2 }));
  await expect(simulate(cell, options)).rejects.toThrow(
    /format version 2, and this stathmin-feedback reads up to 1/,
  );
  expect(readJson(path).formatVersion).toBe(2);
});

// Never remake these files: they stand for what users have stored.
const fixture = join(__dirname, "../fixtures/store-format-1");
test.each(readdirSync(fixture))(
  "%s of format 1 is found, and the engine of its version still gives it",
  async (name) => {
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
    expect((await simulate(stored, asked)).meanLength.mean).toBeCloseTo(run.meanLength.mean, 9);
  },
);
