// The front page of a run.
import sharp from "sharp";
import type { Output } from "../document/format.js";
import { escapeHtml } from "../escape.js";
import { htmlDocument } from "./document.js";
import { anchorOf, labelsOf, widgetHtml, widgetOf } from "./figures.js";
import { pictureUrl } from "./pictures.js";
import { bundledScript } from "./scripts.js";

/** A notebook of the run. */
export interface Entry {
  title: string;
  page: string;
  notebook: string;
  /** What it wrote under figures/. */
  files: { name: string; extensions: string[] }[];
}

/** A saved figure, and the page that shows it. */
export interface Exhibit {
  label: string;
  output: Output;
  page: string;
}

export interface Overview {
  title: string;
  /** HTML, under the title. */
  introduction: string;
  /** A widget, shown live. */
  live?: Exhibit;
  figures: Exhibit[];
  /** HTML, under the figures. */
  conclusion: string;
  entries: Entry[];
}

const thumbnailPixels = 640;

const style = `
.gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(260px, 1fr)); gap: 1.6rem 1.2rem; }
.gallery figure { margin: 0; }
.gallery img { display: block; box-sizing: border-box; width: 100%; aspect-ratio: 3/2; object-fit: contain; border: 1px solid #d5d9de; }
.gallery figcaption { margin-top: 0.3rem; font-size: 0.78rem; line-height: 1.4; }
.notebooks > li { margin: 0.5rem 0; }
.notebooks ul { font-size: 0.85rem; }`;

const address = (path: string): string => path.split("/").map(encodeURIComponent).join("/");

export const link = (path: string, text: string): string =>
  `<a href="${address(path)}">${escapeHtml(text)}</a>`;

function addressOf({ output, page }: Exhibit): string {
  const { name } = labelsOf(output);
  return address(page) + (name ? `#${encodeURIComponent(anchorOf(name))}` : "");
}

async function thumbnail(output: Output): Promise<string> {
  const png = Buffer.from(pictureUrl(output.data)?.split(",")[1] ?? "", "base64");
  try {
    const small = sharp(png).resize(thumbnailPixels, thumbnailPixels, {
      fit: "inside",
      withoutEnlargement: true,
    });
    return `<img src="data:image/webp;base64,${(await small.webp({ effort: 1 }).toBuffer()).toString("base64")}" alt="">`;
  } catch {
    // A figure with no picture keeps its label and its caption.
    return "";
  }
}

async function exhibitHtml(exhibit: Exhibit): Promise<string> {
  const { output, label } = exhibit;
  const { caption = "" } = labelsOf(output);
  // A caption may begin with the label.
  const rest = caption.startsWith(`${label}.`) ? caption.slice(label.length + 1).trim() : caption;
  const picture = `<a href="${addressOf(exhibit)}" tabindex="-1" aria-hidden="true">${await thumbnail(output)}</a>`;
  const heading = `<a href="${addressOf(exhibit)}"><b>${escapeHtml(label)}</b></a>`;
  return `<figure>${picture}<figcaption>${heading} ${escapeHtml(rest)}</figcaption></figure>`;
}

function entryHtml({ title, page, notebook, files }: Entry): string {
  const named = files.map(({ name, extensions }) => {
    const links = extensions.map((extension) =>
      link(`figures/${name}.${extension}`, extension.toUpperCase()),
    );
    return `<li>${escapeHtml(name)}: ${links.join(", ")}</li>`;
  });
  const list = `<ul><li>The executed notebook: ${link(notebook, notebook)}</li>${named.join("\n")}</ul>`;
  return `<li>${link(page, title)}<details><summary>Files</summary>${list}</details></li>`;
}

export async function overviewPage(overview: Overview): Promise<string> {
  const { title, introduction, live, figures, conclusion, entries } = overview;
  const gallery = (await Promise.all(figures.map(exhibitHtml))).join("\n");
  const parts = [
    `<h1>${escapeHtml(title)}</h1>`,
    introduction,
    live && `<h2>${escapeHtml(live.label)}</h2>${widgetHtml(live.output)}`,
    gallery && `<h2>Figures</h2><div class="gallery">${gallery}</div>`,
    conclusion,
    `<h2>Notebooks</h2><ul class="notebooks">${entries.map(entryHtml).join("\n")}</ul>`,
  ];
  const widget = live && widgetOf(live.output)?.script;
  return htmlDocument({
    title,
    body: `<main>\n${parts.filter(Boolean).join("\n")}\n</main>`,
    styles: [style],
    scripts: widget ? [bundledScript(`widgets/${widget}`), bundledScript("page")] : [],
  });
}
