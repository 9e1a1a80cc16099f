// How Jupyter finds the kernel.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { InputError } from "../../numerics/checks.js";
import { packageRoot, plotlyFile } from "../package.js";
import { save } from "../save.js";

export const kernelspec = { display_name: "TypeScript (stathmin)", language: "typescript", name: "stathmin" };

export const launcherFile: string = join(packageRoot, "dist", "jupyter", "kernel", "launcher.js");

/** Jupyter serves a kernel's folder, so Plotly can live there and not in every notebook. */
export const plotlyUrl = `kernelspecs/${kernelspec.name}/plotly.js`;

/** Where Jupyter and VS Code look for a user's kernels. */
export function userDataFolder(
  env: NodeJS.ProcessEnv = process.env,
  platform: string = process.platform,
): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (platform === "win32") return join(env.APPDATA || join(homedir(), "AppData", "Roaming"), "jupyter");
  return join(env.XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}

function isOurs(specFile: string): boolean {
  try {
    return JSON.parse(readFileSync(specFile, "utf8")).metadata.stathmin === true;
  } catch {
    return false;
  }
}

/** Registers the kernel under a Jupyter data folder, and returns the kernel's own folder. */
export async function installKernel(dataFolder: string): Promise<string> {
  const { name, ...labels } = kernelspec;
  const folder = join(dataFolder, "kernels", name);
  const specFile = join(folder, "kernel.json");
  if (existsSync(specFile) && !isOurs(specFile)) {
    throw new InputError(`Another kernel is already called ${name}. Rename or remove ${folder} first.`);
  }
  const argv = [process.execPath, launcherFile, "{connection_file}"];
  await save(join(folder, "plotly.js"), readFileSync(plotlyFile()));
  await save(specFile, JSON.stringify({ argv, ...labels, metadata: { stathmin: true } }, null, 2) + "\n");
  return folder;
}
