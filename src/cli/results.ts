// What a run writes about all its notebooks together.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { notesOf } from "../notebook/document/format.js";
import type { Entry } from "../notebook/page/overview.js";
import { report } from "../notebook/progress.js";
import { save } from "../notebook/save.js";
import { claimsName } from "../notebook/table.js";
import type { Executed } from "./front-page.js";
import { frontPageFile } from "./notebooks.js";

/** Writes claims.json and the front page. */
export async function writeResults(runs: Executed[], out: string): Promise<void> {
  // These load jsdom, which no other command should wait for.
  const { frontPageOf, outputsOf } = await import("./front-page.js");
  const { overviewPage } = await import("../notebook/page/overview.js");

  const owners = new Set<string>();
  const entries = runs.map((run): Entry => {
    const { path, stem, title, page } = run;
    const names = outputsOf(run)
      .map(notesOf)
      .flatMap(({ name }) => (typeof name === "string" && name !== claimsName ? [name] : []));
    const files = names.map((name) => {
      if (owners.has(name)) {
        report(`Warning: ${path} uses the name "${name}" again, and only one set of files is kept.`);
      }
      owners.add(name);
      const written = (extension: string): boolean =>
        existsSync(join(out, "figures", `${name}.${extension}`));
      return { name, extensions: ["svg", "png", "pdf", "csv", "json"].filter(written) };
    });
    return { title, page, notebook: `${stem}.ipynb`, files };
  });
  const claims = runs.flatMap(outputsOf).flatMap((output) => notesOf(output).rows ?? []);
  await save(join(out, "claims.json"), `${JSON.stringify(claims, null, 2)}\n`);
  await save(join(out, frontPageFile), await overviewPage(frontPageOf(runs, entries)));
}
