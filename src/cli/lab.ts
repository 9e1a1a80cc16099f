import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import type { Command } from "commander";
import spawn from "cross-spawn";
import { planLab, type Step } from "../notebook/find-lab.js";
import { installSaveHook } from "../notebook/kernel/save-hook.js";
import { installKernel, kernelspec } from "../notebook/kernel/spec.js";
import { notebookFolder } from "./notebooks.js";

async function runToEnd([program, ...args]: Step, env: NodeJS.ProcessEnv): Promise<void> {
  const child = spawn(program, args, { stdio: "inherit", env });
  // A terminal sends Ctrl-C to Jupyter itself, which then asks before it stops.
  const handlers = {
    SIGINT: (): unknown => process.stdin.isTTY || child.kill("SIGINT"),
    SIGTERM: (): unknown => child.kill("SIGTERM"),
  };
  for (const [name, handler] of Object.entries(handlers)) process.on(name, handler);
  const [code, signal] = await once(child, "exit");
  for (const [name, handler] of Object.entries(handlers)) process.off(name, handler);
  if (code !== 0) throw new Error(`${program} ended with ${signal ?? `exit code ${code}`}.`);
}

/** Jupyter refuses a setting that is given twice, so ours give way to the user's. */
function settings(given: string[]): string[] {
  const sets = (pattern: RegExp): boolean => given.some((argument) => pattern.test(argument));
  const opensPath = given.some((argument) => !argument.startsWith("-") && existsSync(argument));
  return [
    !sets(/^--(\w+\.)?ip\b/) && "--ip=127.0.0.1",
    !sets(/default_kernel_name/) && `--MappingKernelManager.default_kernel_name=${kernelspec.name}`,
    !opensPath && !sets(/notebook.dir|root_dir/) && `--ServerApp.root_dir=${resolve(notebookFolder())}`,
  ].filter((setting) => setting !== false);
}

async function lab(given: string[]): Promise<void> {
  const cache = resolve("node_modules", ".cache", "stathmin");
  const { notice, install, start } = planLab(cache);
  if (notice) console.error(notice);
  if (install) await runToEnd(install, process.env);
  await installKernel(cache);
  const config = join(cache, "config");
  await installSaveHook(config);
  const before = (folder: string, others?: string): string =>
    [folder, others].filter(Boolean).join(delimiter);
  await runToEnd([...start, ...settings(given), ...given], {
    STATHMIN_OUT: resolve("out"),
    ...process.env,
    JUPYTER_PATH: before(cache, process.env.JUPYTER_PATH),
    JUPYTER_CONFIG_PATH: before(config, process.env.JUPYTER_CONFIG_PATH),
  });
}

export function register(program: Command): void {
  program
    .command("lab")
    .description("open the notebooks in JupyterLab")
    .argument("[JUPYTER ARGS...]", "passed on to JupyterLab, such as --port=8890 or --no-browser")
    .allowUnknownOption()
    .action(lab);
}
