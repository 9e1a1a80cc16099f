// A saved notebook as one HTML file.
import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { escapeHtml } from "../escape.js";
import { makeLive, unpack } from "../figure/browser.js";
import { pack } from "../figure/output.js";
import { type Cell, joined, type Notebook } from "../notebook/format.js";
import { parameterCode } from "../notebook/inject.js";
import { plotlyFile } from "../package.js";
import { startPage } from "./browser.js";
import { type Contents, tableOfContents } from "./contents.js";
import { htmlDocument } from "./document.js";
import { highlight, renderMarkdown } from "./markdown.js";
import { figureHtml, figureOf, outputHtml } from "./outputs.js";
import { embedPictures, type PictureSetting } from "./pictures.js";
import { sanitise } from "./sanitise.js";
import { equationStyle, highlightStyle } from "./style.js";

interface Page {
  title: string;
  html: string;
}

const largestBytes = 5_000_000;

let plotly: { source: string; packed: string } | undefined;

function loadPlotly(): { source: string; packed: string } {
  const source = readFileSync(plotlyFile(), "utf8");
  return { source, packed: pack(source) };
}

async function cellHtml(cell: Cell, contents: Contents, setting: PictureSetting): Promise<string> {
  const source = joined(cell.source);
  if (cell.cell_type === "raw") return `<pre>${escapeHtml(source)}</pre>`;
  if (cell.cell_type === "markdown") {
    const note = sanitise(renderMarkdown(source));
    await embedPictures(note, setting, cell.attachments);
    contents.add(note);
    // Links between notebooks lead to their pages.
    for (const link of note.querySelectorAll("a[href]")) {
      link.setAttribute("href", link.getAttribute("href")!.replace(/^([^:#]+)\.ipynb(?=#|$)/, "$1.html"));
    }
    return `<div class="note">${note.innerHTML}</div>`;
  }

  const folded = (cell.metadata.jupyter as { source_hidden?: boolean } | undefined)?.source_hidden;
  const code = `<summary>Code</summary><pre><code>${highlight(source, "typescript")}</code></pre>`;
  const parts = source.trim() ? [`<details class="code"${folded ? "" : " open"}>${code}</details>`] : [];
  for (const output of cell.outputs ?? []) {
    const figure = figureOf(output);
    if (figure) {
      parts.push(figureHtml(figure, output));
      continue;
    }
    const shown = sanitise(outputHtml(output));
    await embedPictures(shown, setting);
    if (shown.firstChild) parts.push(`<div class="output">${shown.innerHTML}</div>`);
  }
  return parts.join("\n");
}

function parametersHtml(notebook: Notebook): string {
  const code = parameterCode(notebook);
  const rule = "Parameters: the defaults, except where the code above sets others";
  if (!code) return `<p>${rule}.</p>`;
  return `<p>${rule}, with these overrides:</p><pre><code>${highlight(code, "typescript")}</code></pre>`;
}

async function layOut(notebook: Notebook, path: string, setting: PictureSetting): Promise<Page> {
  const contents = tableOfContents();
  const cells: string[] = [];
  for (const cell of notebook.cells) cells.push(await cellHtml(cell, contents, setting));
  // The contents follow the title and its introduction, ahead of the first section.
  const opensWithTitle = /^<div class="note"><h1/.test(cells[0] ?? "") && !cells[0].includes("<h2");
  const main = cells.toSpliced(opensWithTitle ? 1 : 0, 0, contents.html()).join("\n");

  const hasFigures = notebook.cells.some(({ outputs }) => outputs?.some(figureOf));
  const library = hasFigures ? (plotly ??= loadPlotly()) : null;
  const script = `(${startPage})(${unpack}, ${makeLive});`;
  const { title: given } = notebook.metadata;
  const title = contents.title() ?? (typeof given === "string" ? given : basename(path, ".ipynb"));
  const html = htmlDocument({
    title,
    body: [
      `<header><button hidden>Hide all code</button></header>\n<main>\n${main}\n</main>`,
      library ? `<script type="application/gzip">${library.packed}</script>` : "",
      `<script>${script}</script>`,
    ].join("\n"),
    footer: parametersHtml(notebook),
    styles: [highlightStyle(), main.includes('class="katex') ? equationStyle() : ""],
    scripts: library ? [script, library.source] : [script],
  });
  return { title, html };
}

/** The page of the notebook at `path`, from its saved outputs. Pictures shrink until it can be mailed. */
export async function notebookPage(
  notebook: Notebook,
  path: string,
  warn: (message: string) => void,
): Promise<Page> {
  const folder = dirname(path);
  let page = await layOut(notebook, path, { folder, largestSide: 1600, warn });
  const bytes = (): number => Buffer.byteLength(page.html);
  for (const largestSide of [1100, 750]) {
    if (bytes() >= largestBytes) page = await layOut(notebook, path, { folder, largestSide, warn() {} });
  }
  if (bytes() >= largestBytes) warn(`outputs and pictures make the page ${(bytes() / 1e6).toFixed(1)} MB.`);
  return page;
}
