import { escapeHtml } from "../escape.js";
import { packageInfo } from "../package.js";
import { htmlDocument } from "./document.js";

export interface Entry {
  title: string;
  page: string;
  notebook: string;
  /** Its files under figures/. */
  figures: { name: string; extensions: string[] }[];
  claims: { holds?: unknown }[];
}

const link = (path: string, text: string): string =>
  `<a href="${path.split("/").map(encodeURIComponent).join("/")}">${escapeHtml(text)}</a>`;

function entryHtml({ title, page, notebook, figures, claims }: Entry): string {
  const holding = claims.filter(({ holds }) => holds === true).length;
  const verdict =
    claims.length > 0
      ? ` Claims and checks that hold: ${link("claims.json", `${holding} of ${claims.length}`)}.`
      : "";
  const files = figures.map(({ name, extensions }) => {
    const links = extensions.map((extension) =>
      link(`figures/${name}.${extension}`, extension.toUpperCase()),
    );
    return `<li>${escapeHtml(name)}: ${links.join(", ")}</li>`;
  });
  return `<h2>${link(page, title)}</h2>
<p>The executed notebook is ${link(notebook, notebook)}.${verdict}</p>
<ul>${files.join("\n")}</ul>`;
}

/** The page that leads to everything a run wrote. */
export function overviewPage(entries: Entry[]): string {
  const { name } = packageInfo();
  return htmlDocument({
    title: name,
    body: `<main><h1>${name}</h1>\n${entries.map(entryHtml).join("\n")}</main>`,
  });
}
