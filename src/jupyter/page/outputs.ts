// A saved output as part of a page.
import { stripVTControlCharacters } from "node:util";
import { escapeHtml, scriptJson } from "../escape.js";
import { figureCsv } from "../figure/data.js";
import { figureSize, type PlainFigure } from "../figure/figure.js";
import { frameHtml, pack, plotlyType } from "../figure/output.js";
import { joined, notesOf, type Output } from "../notebook/format.js";
import { renderMarkdown } from "./markdown.js";
import { pictureUrl } from "./pictures.js";

/** Below this scale a figure's text is too small to read, so a phone scrolls it sideways. */
const smallestScale = 0.72;

export function figureOf(output: Output): PlainFigure | null {
  const figure = output.data?.[plotlyType] as PlainFigure | undefined;
  if (!Array.isArray(figure?.data) || !figure.data.every((trace) => trace instanceof Object)) return null;
  return { ...figure, layout: figure.layout ?? {} };
}

export function figureHtml(figure: PlainFigure, output: Output): string {
  const text = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
  const notes = notesOf(output);
  const [name, caption] = [text(notes.name), text(notes.caption)];
  // The picture in the HTML is sharper than the bundle's PNG.
  const sharper = /<img src="(data:image\/png;base64,[\w+/=]+)"/.exec(joined(output.data!["text/html"]))?.[1];
  const url = sharper ?? pictureUrl(output.data);
  const still = url ? { url } : { note: text(notes.note) ?? "This figure has no static image." };

  const csv = figureCsv(figure);
  const file = escapeHtml(`${name ?? "figure"}.csv`);
  const download = csv
    ? ` <a class="download" download="${file}" data-csv="${pack(csv)}" hidden>Download the data (CSV)</a>`
    : "";
  const { width } = figureSize(figure);
  return `<figure>
<div class="scroll"><div class="sheet" style="min-width:${Math.round(smallestScale * width)}px;max-width:${width}px">${frameHtml(figure, still, { name, caption })}</div></div>
<script type="application/json">${scriptJson(figure)}</script>
<figcaption>${escapeHtml(caption ?? "")}${download}</figcaption>
</figure>`;
}

function preformatted(text: string, kind = ""): string {
  return `<pre class="printed ${kind}">${escapeHtml(stripVTControlCharacters(text))}</pre>`;
}

/** Any output but a figure, as HTML that is not yet sanitised. */
export function outputHtml(output: Output): string {
  const { output_type, name, text, traceback, data = {} } = output;
  if (output_type === "stream") return preformatted(joined(text), name === "stderr" ? "stderr" : "");
  if (output_type === "error") return preformatted([traceback ?? []].flat().join("\n"), "stderr");
  // A notebook saved in the middle of a run still holds its bar.
  if (notesOf(output).progress || !data) return "";
  if (data["text/html"]) return joined(data["text/html"]);
  const prose = data["text/markdown"] ?? data["text/latex"];
  if (prose) return renderMarkdown(joined(prose));
  const url = pictureUrl(data);
  if (url) return `<img src="${escapeHtml(url)}" alt="">`;
  if (data["application/json"]) return preformatted(JSON.stringify(data["application/json"], null, 2));
  if (data["text/plain"] !== undefined) return preformatted(joined(data["text/plain"]));
  const kind = output.data ? Object.keys(data)[0] : output_type;
  return kind ? preformatted(`[Output not included: ${kind}]`) : "";
}
