import katexPlugin from "@vscode/markdown-it-katex";
import highlighter from "highlight.js/lib/common";
import katex from "katex";
import MarkdownIt from "markdown-it";
import { escapeHtml } from "../escape.js";

export function highlight(code: string, language: string): string {
  return highlighter.getLanguage(language)
    ? highlighter.highlight(code, { language }).value
    : escapeHtml(code);
}

const markdown = new MarkdownIt({ html: true, linkify: true, highlight }).use(katexPlugin, {
  katex,
  enableBareBlocks: true,
  throwOnError: false,
});
markdown.linkify.set({ fuzzyLink: false });
// The sanitiser judges addresses; markdown-it would refuse an embedded SVG.
markdown.validateLink = () => true;

// As on GitHub, tags that run code or swallow the text after them are shown as they were typed.
const rawTextTags =
  /<(?=\/?(script|style|iframe|textarea|title|xmp|noembed|noframes|noscript|plaintext)\b)/gi;
markdown.renderer.rules.html_block = markdown.renderer.rules.html_inline = (tokens, index) =>
  tokens[index].content.replace(rawTextTags, "&lt;");

/** Markdown as HTML, with typeset equations. The result is not yet sanitised. */
export function renderMarkdown(text: string): string {
  return markdown.render(text);
}
