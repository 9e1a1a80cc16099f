import { join } from "node:path";
import spawn from "cross-spawn";
import which from "which";

/** A command that starts JupyterLab, or prepares for that. */
export type Step = [program: string, ...args: string[]];

export interface LabPlan {
  /** To be said first, when something will be downloaded. */
  notice?: string;
  install?: Step;
  start: Step;
}

const find = (program: string, path?: string): string | null => which.sync(program, { nothrow: true, path });

function installedLab(): Step | null {
  const lab = find("jupyter-lab");
  if (lab) return [lab];
  // `pip install --user` often leaves its programs off the PATH.
  for (const name of ["python3", "python"]) {
    const python = find(name);
    if (python && spawn.sync(python, ["-c", "import jupyterlab"]).status === 0)
      return [python, "-m", "jupyterlab"];
  }
  return null;
}

/** How to start JupyterLab on this machine. A conda tool installs it under `cache`. */
export function planLab(cache: string): LabPlan {
  const installed = installedLab();
  if (installed) return { start: installed };

  const through = (tool: string): string =>
    `JupyterLab is not installed, so ${tool} will fetch it unless it has a copy. That can be a few hundred MB`;
  const uv = find("uv");
  if (uv)
    return { notice: `${through("uv")}.`, start: [uv, "tool", "run", "--from", "jupyterlab", "jupyter-lab"] };
  const pipx = find("pipx");
  if (pipx)
    return { notice: `${through("pipx")}.`, start: [pipx, "run", "--spec", "jupyterlab", "jupyter-lab"] };

  const prefix = join(cache, "jupyterlab");
  const programs = join(prefix, process.platform === "win32" ? "Scripts" : "bin");
  const start: Step = [join(programs, "jupyter-lab")];
  if (find("jupyter-lab", programs)) return { start };
  for (const name of ["micromamba", "mamba", "conda"]) {
    const tool = find(name);
    if (!tool) continue;
    return {
      notice: `${through(name)}. It comes from conda-forge, and goes into ${prefix}.`,
      install: [
        tool,
        "create",
        "--yes",
        "--prefix",
        prefix,
        "--override-channels",
        "--channel",
        "conda-forge",
        "jupyterlab",
      ],
      start,
    };
  }
  throw new Error(
    [
      "JupyterLab is not installed, and neither is uv, pipx or a conda tool that could fetch it. Do one of these, then try again:",
      "  on Debian or Ubuntu:  sudo apt install pipx",
      "  on any system:        install uv (https://docs.astral.sh/uv/)",
      '"stathmin run" needs neither.',
    ].join("\n"),
  );
}
