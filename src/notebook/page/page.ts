// A saved notebook as one HTML file.
import { basename, dirname } from "node:path";
import type { Notebook } from "../document/format.js";
import { parameterCode } from "../document/inject.js";
import { cellHtml } from "./cells.js";
import { tableOfContents } from "./contents.js";
import { htmlDocument } from "./document.js";
import { figureOf, widgetOf } from "./figures.js";
import { highlight } from "./markdown.js";
import { newTypesetter } from "./maths.js";
import { bundledScript, plotlyScript, type Script } from "./scripts.js";
import { highlightStyle } from "./style.js";

interface Page {
  title: string;
  html: string;
}

interface Options {
  warn: (message: string) => void;
  /** The file of a front page beside this one, to link back to. */
  frontPage?: string;
}

const largestBytes = 5_000_000;

function parametersHtml(notebook: Notebook): string {
  const code = parameterCode(notebook);
  const rule = "Parameters: the defaults, except where the code above sets others";
  if (!code) return `<p>${rule}.</p>`;
  return `<p>${rule}, with these overrides:</p><pre><code>${highlight(code, "typescript")}</code></pre>`;
}

function scriptsOf({ cells }: Notebook): Script[] {
  const outputs = cells.flatMap((cell) => cell.outputs ?? []);
  const widgets = new Set(outputs.flatMap((output) => widgetOf(output)?.script ?? []));
  return [
    ...(outputs.some(figureOf) ? [plotlyScript()] : []),
    ...[...widgets].map((name) => bundledScript(`widgets/${name}`)),
    bundledScript("page"),
  ];
}

/** `largestSide` is that of a picture, in pixels. */
async function layOut(
  notebook: Notebook,
  path: string,
  largestSide: number,
  options: Options,
): Promise<Page> {
  const contents = tableOfContents();
  const maths = newTypesetter();
  const cells: string[] = [];
  for (const [index, cell] of notebook.cells.entries()) {
    const warn = (message: string): void => options.warn(`${message} (cell ${index + 1}).`);
    cells.push(await cellHtml(cell, { folder: dirname(path), largestSide, warn, contents, maths }));
  }
  // The contents follow the title and its introduction, ahead of the first section.
  const opensWithTitle = /^<div class="note"><h1/.test(cells[0] ?? "") && !cells[0].includes("<h2");
  const main = cells.toSpliced(opensWithTitle ? 1 : 0, 0, contents.html()).join("\n");

  const { title: given } = notebook.metadata;
  const title = contents.title() ?? (typeof given === "string" ? given : basename(path, ".ipynb"));
  const { style, glyphs } = maths.needs();
  const back = options.frontPage ? `<a href="${options.frontPage}">← Front page</a>` : "";
  const html = htmlDocument({
    title,
    body: `<header>${back}<button hidden>Hide all code</button></header>\n<main>\n${main}\n</main>${glyphs}`,
    footer: parametersHtml(notebook),
    styles: [highlightStyle(), style],
    scripts: scriptsOf(notebook),
    packages: ["highlight.js", ...(glyphs ? ["mathjax-full"] : [])],
  });
  return { title, html };
}

/** The page of the notebook at `path`, from its saved outputs. Pictures shrink until it can be mailed. */
export async function notebookPage(notebook: Notebook, path: string, options: Options): Promise<Page> {
  let page = await layOut(notebook, path, 1600, options);
  const bytes = (): number => Buffer.byteLength(page.html);
  for (const largestSide of [1100, 750]) {
    if (bytes() >= largestBytes) page = await layOut(notebook, path, largestSide, { ...options, warn() {} });
  }
  if (bytes() >= largestBytes) {
    options.warn(`outputs and pictures make the page ${(bytes() / 1e6).toFixed(1)} MB.`);
  }
  return page;
}
