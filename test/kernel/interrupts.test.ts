import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { isAlive, patiently, root } from "../notebook/support.js";
import { useKernel } from "./support.js";

const { submit, run, after, ask } = useKernel({ "spin.js": "exports.spin = () => { for (;;); };" });
const hasSignals = process.platform !== "win32";
let pid;

beforeAll(async () => {
  const path = JSON.stringify(join(root, "dist", "notebook", "supervise.js"));
  pid = Number(await after(`const { supervise } = require(${path});\nconst kept = 42;\nprocess.pid`));
});

async function pressStop() {
  expect(await ask("control", "interrupt_request")).toEqual({ status: "ok" });
}

/** Interrupts a cell once it has said something, and returns its messages. */
async function interrupted(source, stop = pressStop) {
  const { messages, fault } = submit(source);
  await expect.poll(() => messages.length, patiently).toBeGreaterThan(0);
  await stop();
  expect(await fault).toBe("Interrupted.");
  return messages;
}

const started = 'console.log("started");\n';
const forever = "new Promise<number>(() => {})";

test.each([
  "while (kept) {}",
  "await 0;\nwhile (kept) {}",
  "await new Promise((resume) => setTimeout(resume, 1));\nfor (;;) try { for (;;); } catch {}",
  "await 0;\nconst slow = (n: number): number => (n < 2 ? n : slow(n - 1) + slow(n - 2));\nslow(99)",
  "for (;;) await 0;",
  `for (;;) try { await ${forever}; } catch {}`,
  `for await (const _ of [${forever}]);`,
])("stop ends %j, and the kernel goes on", async (source) => {
  await interrupted(started + source);
  expect(await after('await supervise("Short", {}, async () => kept)')).toBe("42");
});

test("a stopped cell keeps what it finished, and the old value of what it did not", async () => {
  await run("const big = 5;");
  await interrupted(`const small = await 2;\n${started}const big = await ${forever};`);
  expect(await after("small * big")).toBe("10");
});

test("a stopped cell runs its finally blocks, and assigns nothing later", async () => {
  await run("let release: (value: number) => void, result = 1;");
  const waits = "result = await new Promise<number>((resolve) => (release = resolve));";
  const messages = await interrupted(`${started}try { ${waits} } finally { console.log("tidied"); }`);
  expect(messages.map(({ text }) => text)).toContain("tidied\n");
  expect(await after("release(2);", "result")).toBe("1");
});

test("stop takes a bar away at once, even if the work is slow to end", async () => {
  const messages =
    await interrupted(`await supervise("Waiting", {}, ({ signal, onProgress }) => new Promise(() => {
    onProgress({ fraction: 0.25, secondsLeft: 30 });
    signal.addEventListener("abort", () => console.log("told"));
  }))`);
  expect(messages[0].data["text/plain"]).toBe("Waiting: 25 %, 30 s left");
  expect(messages.map(({ text }) => text)).toContain("told\n");
  expect(messages.findLast(({ type }) => type === "update_display_data").data).toEqual({});
});

test("stop ends a simulation's worker threads", async () => {
  const workers = () => after("(process.report.getReport() as any).workers.length");
  await run('import { parameters, simulate } from "stathmin-feedback";');
  const before = await workers();
  await interrupted("await simulate(parameters(), { rac: 1, systems: 1000, duration: 1e8 });");
  await expect.poll(workers, patiently).toBe(before);
});

test("stop between cells harms nothing", async () => {
  await pressStop();
  expect(await run("kept")).toMatchObject({ fault: null, text: "42\n" });
});

describe.skipIf(!hasSignals)("with POSIX signals", () => {
  test("stop also ends a loop inside a library", async () => {
    await interrupted(`const before = 3;\n${started}require("./spin.js").spin();`);
    expect(await after("before")).toBe("3");
  });

  test.each(["while (kept) {}", `await ${forever};`])(
    "SIGINT, which a kernel registered by version 1.0.0 gets, ends %j",
    async (source) => {
      await interrupted(started + source, () => process.kill(pid, "SIGINT"));
      expect(await after("kept")).toBe("42");
    },
  );
});

test("a request to shut down ends a kernel that is computing", async () => {
  const { messages, fault } = submit(`${started}for (;;);`);
  await expect.poll(() => messages.length, patiently).toBeGreaterThan(0);
  expect(await ask("control", "shutdown_request")).toEqual({ restart: false });
  expect(await fault).toBe("Interrupted.");
  await expect.poll(() => isAlive(pid), patiently).toBe(false);
  await expect(run("1")).rejects.toThrow("exit code 0");
});
