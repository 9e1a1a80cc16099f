// How `stathmin lab` finds JupyterLab, with stand-ins for the programs. test/system drives the real one.
import { chmodSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch, stathmin } from "../notebook/support.js";

// It prints how it was called. As a conda tool, it installs itself as JupyterLab.
const standIn = `#!${process.execPath}
const { cpSync } = require("node:fs");
const args = process.argv.slice(2);
if (args[0] === "create") cpSync(__filename, args[args.indexOf("--prefix") + 1] + "/bin/jupyter-lab");
if (args[0] === "-c" || args.includes("--fail")) process.exit(3);
console.log(JSON.stringify([require("node:path").basename(__filename), ...args]));`;

function machineWith(...programs) {
  const folder = scratch({
    "notebooks/a.ipynb": "",
    ...Object.fromEntries(programs.map((name) => [`bin/${name}`, standIn])),
  });
  for (const name of programs) chmodSync(join(folder, "bin", name), 0o755);
  async function lab(...args) {
    const result = await stathmin(["lab", ...args], folder, { PATH: join(folder, "bin") });
    return { ...result, calls: result.stdout.split("\n").filter(Boolean).map(JSON.parse) };
  }
  return { folder, lab };
}

// The stand-ins start with #!, which Windows does not read.
describe.skipIf(process.platform === "win32")("stathmin lab", () => {
  test("prefers the JupyterLab that is there, on loopback and in the notebooks' folder", async () => {
    const { folder, lab } = machineWith("jupyter-lab", "uv");
    const { calls, stderr } = await lab("--port=8890");
    expect(calls).toEqual([
      [
        "jupyter-lab",
        "--ip=127.0.0.1",
        "--MappingKernelManager.default_kernel_name=stathmin",
        `--ServerApp.root_dir=${join(folder, "notebooks")}`,
        "--port=8890",
      ],
    ]);
    expect(stderr).toBe("");
    expect(readdirSync(join(folder, "node_modules/.cache/stathmin/kernels"))).toEqual(["stathmin"]);
  });

  test("lets the user's settings replace its own", async () => {
    const { calls } = await machineWith("jupyter-lab").lab("--ip", "localhost", "notebooks/a.ipynb");
    expect(calls[0].join(" ")).not.toMatch(/127\.0\.0\.1|root_dir/);
    expect(calls[0].slice(-3)).toEqual(["--ip", "localhost", "notebooks/a.ipynb"]);
  });

  test.each([
    ["uv", "uv tool run --from jupyterlab jupyter-lab"],
    ["pipx", "pipx run --spec jupyterlab jupyter-lab"],
  ])("says that %s fetches it, where Python has none", async (tool, call) => {
    const { calls, stderr } = await machineWith(tool, "python3", "conda").lab();
    expect(stderr).toContain(`${tool} will fetch it`);
    expect(calls[0].join(" ")).toContain(call);
  });

  test("has a conda tool install it, once", async () => {
    const { lab } = machineWith("mamba");
    const [first, second] = [await lab(), await lab()];
    expect(first.stderr).toContain("mamba will fetch it");
    expect(first.calls.map(([program]) => program)).toEqual(["mamba", "jupyter-lab"]);
    expect([second.stderr, second.calls.length]).toEqual(["", 1]);
  });

  test("says what to install when there is nothing, and writes nothing", async () => {
    const { folder, lab } = machineWith();
    const { status, stderr } = await lab();
    expect(status).toBe(1);
    expect(stderr).toContain("sudo apt install pipx");
    expect(existsSync(join(folder, "node_modules"))).toBe(false);
  });

  test("fails when JupyterLab does", async () => {
    const { status, stderr } = await machineWith("jupyter-lab").lab("--fail");
    expect(status).toBe(1);
    expect(stderr).toContain("jupyter-lab ended with exit code 3");
  });
});
