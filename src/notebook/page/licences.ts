// The notices of the packages whose code a page holds.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { escapeHtml } from "../escape.js";
import { packageFolder, packageInfo, packageRoot } from "../package.js";

function licenceIn(folder: string): string {
  const names = readdirSync(folder);
  const file = names.find((name) => /^licen[cs]e/i.test(name));
  if (file) return readFileSync(join(folder, file), "utf8");
  // A few packages end their README with it.
  const readme = readFileSync(join(folder, "README.md"), "utf8");
  return readme.slice(readme.lastIndexOf("Copyright"));
}

/** This package's licence and those of `packages`, folded. */
export function licencesHtml(packages: string[]): string {
  const folders = [packageRoot, ...[...new Set(packages)].map((name) => packageFolder(name)!)];
  const notices = folders.map((folder) => {
    const { name, version } = packageInfo(folder);
    return `<p>${name} ${version}</p><pre>${escapeHtml(licenceIn(folder).trim())}</pre>`;
  });
  return `<details class="licences"><summary>Licences of the software in this page</summary>${notices.join("\n")}</details>`;
}
