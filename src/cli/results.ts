// What a run writes about all its notebooks together.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { notesOf } from "../jupyter/notebook/format.js";
import { type Entry, overviewPage } from "../jupyter/page/overview.js";
import { report } from "../jupyter/progress.js";
import { save } from "../jupyter/save.js";
import { claimsName } from "../jupyter/table.js";
import type { Source } from "./notebooks.js";

/** Writes claims.json and index.html. */
export async function writeResults(
  runs: (Source & { title: string; page: string })[],
  out: string,
): Promise<void> {
  const owners = new Set<string>();
  const entries = runs.map(({ path, stem, notebook, title, page }): Entry => {
    const notes = notebook.cells.flatMap(({ outputs }) => outputs ?? []).map(notesOf);
    const names = notes.flatMap(({ name }) =>
      typeof name === "string" && name !== claimsName ? [name] : [],
    );
    const figures = names.map((name) => {
      if (owners.has(name))
        report(`Warning: ${path} uses the name "${name}" again, and only one set of files is kept.`);
      owners.add(name);
      const written = (extension: string): boolean =>
        existsSync(join(out, "figures", `${name}.${extension}`));
      return { name, extensions: ["svg", "png", "csv"].filter(written) };
    });
    const claims = notes.flatMap(({ rows }) => (rows as Entry["claims"] | undefined) ?? []);
    return { title, page, notebook: `${stem}.ipynb`, figures, claims };
  });
  const claims = entries.flatMap((entry) => entry.claims);
  await save(join(out, "claims.json"), `${JSON.stringify(claims, null, 2)}\n`);
  await save(join(out, "index.html"), overviewPage(entries));
}
