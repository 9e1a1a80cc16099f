import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { isAlive, root } from "../notebook/support.js";
import { useKernel } from "./support.js";

const { folder, run } = useKernel();
beforeAll(() => run('import { parameters, show } from "stathmin-feedback";\nconst kept = 42;'));

test("20,000 printed lines arrive whole and in order, in few enough messages for Jupyter", async () => {
  const { text, messages } = await run("for (let line = 0; line < 20000; line++) console.log(line);");
  expect(text.trimEnd().split("\n").map(Number)).toEqual([...Array(20_000).keys()]);
  expect(messages.length).toBeLessThan(10_000);
});

test("a table keeps its place among lines that are printed fast", async () => {
  const { messages } = await run("for (let i = 0; i < 99; i++) console.log(i);\nawait show([{ a: 1 }]);");
  expect(messages.at(-1).type).toBe("display_data");
  expect(messages.at(-2).text).toMatch(/98\n$/);
});

test("bad input is one line, and another error keeps the user's part of its stack", async () => {
  expect((await run("parameters({ tubulin: -1 })")).text).toMatch(/^InputError: tubulin is -1.*\n$/);
  const { text } = await run('function mine() { throw new RangeError("100%d"); }\nmine();');
  expect(text).toMatch(/^RangeError: 100%d\n\s+at mine .*\n$/);
});

test("a call that fails without being awaited fails its cell, and not the next", async () => {
  expect((await run('void show([], { name: "../up" });')).fault).toMatch(/^InputError: The name/);
  expect(await run("kept")).toMatchObject({ fault: null, text: "42\n" });
});

test("an output goes out in several types at once", async () => {
  const { messages } = await run("await show([{ length: 1.5 }]);");
  expect(messages).toHaveLength(1);
  expect(Object.keys(messages[0].data)).toEqual(expect.arrayContaining(["text/html", "text/plain"]));
});

test("a warning is no failure", async () => {
  expect(await run('console.warn("careful")')).toMatchObject({ fault: null, text: "careful\n" });
});

describe("a cell's last value", () => {
  // Another copy of the package than the kernel's, as a notebook's own may be.
  const copy = join(folder, "last-value.js");
  beforeAll(async () => {
    for (const name of ["last-value.js", "unfinished.js"])
      copyFileSync(join(root, "dist", "notebook", name), join(folder, name));
    await run(`require(${JSON.stringify(copy)}).presentLastValues(async (value: unknown) => {
      await new Promise((resume) => setTimeout(resume, 5));
      if (value === "bad") throw new Error("Cannot show it");
      if (typeof value === "number") return false;
      console.log("presented", value);
      return true;
    });`);
  });

  test.each([
    ["({ a: 1 })", "presented { a: 1 }\n"],
    ["null", "presented null\n"],
    ["undefined", ""],
    ['await Promise.resolve("late")', "presented late\n"],
    ['const word = await Promise.resolve("bare");\nword; // a comment', "presented bare\n"],
    ['"first";\nconst declared = "last";', ""],
    ["function declared() {}", ""],
    ["6 * 7", "42\n"],
  ])("of %j gives %j", async (source, text) => {
    expect(await run(source)).toMatchObject({ fault: null, text });
  });

  test("fails the cell if it cannot be shown, and the cell's variables stay", async () => {
    expect((await run('const count = 3;\n"bad"')).fault).toMatch(/^Error: Cannot show it/);
    expect((await run("count")).text).toBe("3\n");
  });
});

test("a kernel that dies is reported", async () => {
  const pid = Number((await run("process.pid")).text);
  await expect(run("process.exit(7)")).rejects.toThrow("The kernel died (exit code 7).");
  expect(isAlive(pid)).toBe(false);
});
