// Formats the notebooks' code cells with prettier. With --check it only names those that need it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { format } from "prettier";

const checking = process.argv.includes("--check");
const folder = new URL("../notebooks/", import.meta.url);

for (const name of readdirSync(folder).filter((each) => each.endsWith(".ipynb"))) {
  const notebook = JSON.parse(readFileSync(new URL(name, folder), "utf8"));
  let changed = false;
  for (const [index, cell] of notebook.cells.entries()) {
    if (cell.cell_type !== "code") continue;
    const source = [cell.source].flat().join("");
    const formatted = (await format(source, { parser: "typescript", printWidth: 90 })).trimEnd();
    if (formatted === source) continue;
    changed = true;
    cell.source = formatted.split(/(?<=\n)/);
    if (checking) console.error(`${name}, cell ${index + 1}: run "node scripts/format-notebooks.mjs".`);
  }
  if (changed && checking) process.exitCode = 1;
  else if (changed) writeFileSync(new URL(name, folder), `${JSON.stringify(notebook, null, 1)}\n`);
}
