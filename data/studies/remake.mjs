// Remakes each table here from its study, going on from the work that out/studies holds.
import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

for (const name of ["fig-s2", "fig-3", "fig-s5", "fig-s7", "fig-4"]) {
  const command = [
    path("../../dist/cli/main.js"),
    "sweep",
    path(`${name}.yaml`),
    "--out",
    path(`../../out/studies/${name}`),
  ];
  execFileSync(process.execPath, command, { stdio: "inherit" });
  copyFileSync(path(`../../out/studies/${name}/results.csv`), path(`${name}.csv`));
}
