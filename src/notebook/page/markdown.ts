import highlighter from "highlight.js/lib/common";
import MarkdownIt from "markdown-it";
import { escapeHtml } from "../escape.js";
import { mathsSpans } from "./maths-spans.js";

export function highlight(code: string, language: string): string {
  return highlighter.getLanguage(language)
    ? highlighter.highlight(code, { language }).value
    : escapeHtml(code);
}

const markdown = new MarkdownIt({ html: true, linkify: true, highlight });
markdown.linkify.set({ fuzzyLink: false });
// The sanitiser judges addresses; markdown-it would refuse an embedded SVG.
markdown.validateLink = () => true;

// As on GitHub, tags that run code or swallow the text after them are shown as they were typed.
const rawTextTags =
  /<(?=\/?(script|style|iframe|textarea|title|xmp|noembed|noframes|noscript|plaintext)\b)/gi;
markdown.renderer.rules.html_block = markdown.renderer.rules.html_inline = (tokens, index) =>
  tokens[index].content.replace(rawTextTags, "&lt;");

/** Markdown as HTML that is not yet sanitised. Its maths is left as it was typed, for MathJax to find. */
export function renderMarkdown(typed: string): string {
  const text = typed.replace(/\r\n?/g, "\n");
  const hidden: string[] = [];
  let prose = "";
  let position = 0;
  for (const [start, end] of mathsSpans(text)) {
    prose += `${text.slice(position, start)}@@equation${hidden.length}@@`;
    // In Markdown, \( and \[ are typed with two backslashes.
    hidden.push(text.slice(start, end).replace(/^\\(\\[([][^]*)\\(\\[)\]])$/, "$1$2"));
    position = end;
  }
  const html = markdown.render(prose + text.slice(position));
  return html.replace(/@@equation(\d+)@@/g, (whole, index: string) =>
    escapeHtml(hidden[Number(index)] ?? whole),
  );
}
