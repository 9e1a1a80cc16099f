import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { InputError } from "../numerics/checks.js";

const forShell = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function jobScript(study: string, folder: string, tasks: number, hours: number): string {
  const command = [process.execPath, join(__dirname, "main.js"), "sweep", study, "--out", folder]
    .map(forShell)
    .join(" ");
  return `#!/bin/sh
#SBATCH --job-name=stathmin
#SBATCH --array=1-${tasks}
#SBATCH --cpus-per-task=1
#SBATCH --time=${hours}:00:00
#SBATCH --output="${folder.replaceAll("%", "%%")}/logs/%A-%a.log"

# Add your partition, account and modules here. A task uses all the cores that it is given.
# A task that is killed loses only its unfinished blocks: submit the script again to go on.
exec ${command} --shard "$SLURM_ARRAY_TASK_ID/${tasks}"
`;
}

/** Writes a job-array script beside any earlier one that differs, since the user may have edited that. */
export async function writeJobScript(
  study: string,
  out: string,
  tasks: number,
  seconds: number,
): Promise<string> {
  const folder = resolve(out);
  if (/["\\\r\n]/.test(folder)) {
    throw new InputError(
      "Slurm cannot log to a folder whose path has a double quote, a backslash or a line break.",
    );
  }
  // Four times the estimate leaves room for a slow or busy node.
  const script = jobScript(resolve(study), folder, tasks, Math.ceil((4 * seconds) / 3600));
  await mkdir(join(folder, "logs"), { recursive: true });
  for (let number = 1; ; number++) {
    const path = join(out, number === 1 ? "job.sbatch" : `job-${number}.sbatch`);
    const earlier = await readFile(path, "utf8").catch(() => null);
    if (earlier === null) await writeFile(path, script, { flag: "wx", mode: 0o755 });
    if (earlier === null || earlier === script) return path;
  }
}
