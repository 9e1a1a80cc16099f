// A saved output that is no figure, as part of a page.
import { stripVTControlCharacters } from "node:util";
import { joined, notesOf, type Output } from "../document/format.js";
import { escapeHtml } from "../escape.js";
import { renderMarkdown } from "./markdown.js";
import { pictureUrl } from "./pictures.js";

/** A line as a terminal leaves it: after a carriage return or a backspace, text overwrites. */
function overwritten(line: string): string {
  if (!line.includes("\r") && !line.includes("\b")) return line;
  const shown: string[] = [];
  let column = 0;
  for (const character of line) {
    if (character === "\r") column = 0;
    else if (character !== "\b") shown[column++] = character;
    else if (column > 0) shown.splice(--column, 1);
  }
  return shown.join("");
}

function preformatted(text: string, kind = ""): string {
  const lines = stripVTControlCharacters(text).split("\n").map(overwritten);
  return `<pre class="printed ${kind}">${escapeHtml(lines.join("\n"))}</pre>`;
}

/** The HTML is not yet sanitised. */
export function outputHtml(output: Output, warn: (message: string) => void): string {
  const { output_type, name, text, traceback, data = {} } = output;
  if (output_type === "stream") return preformatted(joined(text), name === "stderr" ? "stderr" : "");
  if (output_type === "error") return preformatted([traceback ?? []].flat().join("\n"), "stderr");
  if (!data) return "";
  // The page makes its own caption and script from the figure above.
  if (notesOf(output).underFigure) return "";
  if (data["text/html"]) return joined(data["text/html"]);
  if (data["text/markdown"]) return renderMarkdown(joined(data["text/markdown"]));
  if (data["text/latex"]) return `<p>${escapeHtml(joined(data["text/latex"]))}</p>`;
  const url = pictureUrl(data);
  if (url) return `<img src="${escapeHtml(url)}" alt="">`;
  if (data["application/json"]) return preformatted(JSON.stringify(data["application/json"], null, 2));
  if (data["text/plain"] !== undefined) return preformatted(joined(data["text/plain"]));
  const kind = output.data ? Object.keys(data)[0] : output_type;
  if (!kind) return "";
  warn(`an output of type ${kind} is left out`);
  return preformatted(`[Output not included: ${kind}]`);
}
