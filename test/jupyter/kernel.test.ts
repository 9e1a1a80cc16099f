// The real kernel, which is where tslab's internals are relied on.
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel } from "../../src/jupyter/kernel/client.js";
import { importShow, isAlive, patiently, root, scratch } from "./support.js";

const folder = scratch();
let kernel, pid;

function submit(source) {
  const messages = [];
  const fault = kernel.execute(source, (type, content) => messages.push({ type, ...content }));
  return { messages, fault };
}

async function run(source) {
  const { messages, fault } = submit(source);
  return { fault: await fault, messages, text: messages.map(({ text }) => text ?? "").join("") };
}

beforeAll(async () => {
  kernel = await startKernel(folder, {}, new AbortController().signal);
  pid = Number((await run("String(process.pid)")).text);
  const path = JSON.stringify(join(root, "dist", "jupyter", "supervise.js"));
  await run(`${importShow}\nconst { supervise } = require(${path});\nconst kept = 42;`);
});
afterAll(() => kernel.stop());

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

test("a folder without the package imports it all the same, with types that last from cell to cell", async () => {
  await run('import { parameters } from "stathmin-feedback";\nconst cell = parameters();');
  expect((await run("cell.cellLength")).text).toBe("10\n");
  expect((await run("cell.cellLenght")).fault).toContain("Did you mean 'cellLength'?");
  expect((await run("parameters({ tubuline: 15 })")).fault).toContain("'tubuline' does not exist");
});

test.each([
  ["let size = 1;", "({ size })", "{ size: 1 }"],
  ["let size = 1;", "({ size = 5 } = {} as { size?: number });\nsize", "5"],
  ["let size = 1;", "[2].map((size) => ({ size }))", "[ { size: 2 } ]"],
  ["let size = 1;", "const size = 3;\n({ size })", "{ size: 3 }"],
  ["let size = 1;", "size++;\n[size] = [size + 1];\n`${size}`", "3"],
  ['import { linspace, type Cell } from "stathmin-feedback";', "Object.keys({ linspace })", "[ 'linspace' ]"],
  ["const box = { size: 4 };", "const { size } = box;\nsize", "4"],
  ["const box = { size: 4 };", "const { size: width } = box;\nwidth", "4"],
  ["const box = { size: 4 };", "[box].map(({ size: width }) => width + box.size)", "[ 8 ]"],
  ["const box = { size: 4 };", "let width = 0;\n({ size: width } = box);\nwidth", "4"],
  ["const box = { size: 4 };", "box?.size + box['size']", "8"],
  ["interface Box { size: number }", "const box: Box = { size: 6 };\nbox.size", "6"],
  ["class Base { size = 7 }", "class Box extends Base {}\nnew Box().size", "7"],
])("after %j, the next cell can say %j", async (first, second, result) => {
  await run(first);
  expect((await run(second)).text).toBe(`${result}\n`);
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

test("a warning is no failure", async () => {
  expect(await run('console.warn("careful")')).toMatchObject({ fault: null, text: "careful\n" });
});

test("a figure is one output for every viewer", async () => {
  const { messages } = await run("await show({ data: [{ y: new Float64Array([1, 4, 9]) }] });");
  expect(messages).toHaveLength(1);
  const { data } = messages[0];
  expect(Object.keys(data)).toEqual([
    "application/vnd.plotly.v1+json",
    "text/html",
    "image/png",
    "text/plain",
  ]);
  expect(data["application/vnd.plotly.v1+json"].data).toEqual([{ y: [1, 4, 9] }]);
});

const untilAborted = `supervise("Waiting", {}, ({ signal, onProgress }) => new Promise((_, reject) => {
  onProgress({ fraction: 0.25, secondsLeft: 30 });
  signal.addEventListener("abort", () => { console.log("stopped"); reject(signal.reason); });
}))`;

test.each([1, 2])(
  "an interrupt ends awaited work, empties its bar and keeps the variables (%i)",
  async () => {
    const { messages, fault } = submit(`await ${untilAborted}`);
    await expect.poll(() => messages[0]?.data["text/plain"], patiently).toBe("Waiting: 25 %, 30 s left");
    process.kill(pid, "SIGINT");
    expect(await fault).toBe("Interrupted.");
    expect(messages.map(({ text }) => text)).toContain("stopped\n");
    expect(messages.findLast(({ type }) => type === "update_display_data").data).toEqual({});
    expect((await run("kept")).text).toBe("42\n");
  },
);

test("an interrupt ends a simulation's worker threads", async () => {
  await run('import { parameters, simulate } from "stathmin-feedback";');
  const { messages, fault } = submit(
    "await simulate(parameters(), { rac: 1, systems: 1000, duration: 1e8 });",
  );
  await expect.poll(() => messages.at(-1)?.data["text/plain"], patiently).toMatch(/ left$/);
  process.kill(pid, "SIGINT");
  expect(await fault).toBe("Interrupted.");
  const workers = async () => (await run("String((process.report.getReport() as any).workers.length)")).text;
  await expect.poll(workers, patiently).toBe("0\n");
});

test("an interrupt ends a loop that never yields", async () => {
  const { messages, fault } = submit('console.log("looping");\nwhile (kept) {}');
  await expect.poll(() => messages, patiently).toHaveLength(1);
  process.kill(pid, "SIGINT");
  expect(await fault).toBe("Interrupted.");
  expect((await run('await supervise("Short", {}, async () => kept)')).text).toBe("42\n");
});

test("a kernel that dies is reported", async () => {
  await expect(run("process.exit(7)")).rejects.toThrow("The kernel died (exit code 7).");
  expect(isAlive(pid)).toBe(false);
});
