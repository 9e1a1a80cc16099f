import highlighter from "highlight.js/lib/common";
import katex from "katex";
import MarkdownIt from "markdown-it";
import { escapeHtml } from "../escape.js";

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

const codeOrEscape = /(?<fence>`{3,}|~{3,})[^]*?\k<fence>|(?<ticks>`+).*?\k<ticks>|\\[\\$]/;
const displayed =
  /\$\$(?<display>[^]+?)\$\$|(?<bare>\\begin\{(?<environment>[a-z]+\*?)\}[^]*?\\end\{\k<environment>\})/;
// It ends with its paragraph, and "$5 or $6" is money.
const inline = /\$(?<inline>(?:\\.|[^$\\`\n]|\n(?!\s*\n))+)\$(?!\d)/;
const equations = new RegExp([codeOrEscape, displayed, inline].map(({ source }) => source).join("|"), "g");
const marker = /@@equation(\d+)@@/g;

/**
 * Markdown as HTML, with typeset equations. The result is not yet sanitised.
 * As in Jupyter, equations are lifted out first: markdown-it's plugins miss `$\mu$m` and `$$x$$ where`.
 */
export function renderMarkdown(text: string): string {
  const lifted: { typed: string; tex: string; displayMode: boolean }[] = [];
  const prose = text.replace(/\r\n?/g, "\n").replace(equations, (typed, ...rest) => {
    const { display, bare, inline } = rest.at(-1);
    const tex = display ?? bare ?? inline;
    return tex ? `@@equation${lifted.push({ typed, tex, displayMode: !inline }) - 1}@@` : typed;
  });
  return markdown.render(prose).replace(/<code[^]*?<\/code>|<[^>]*>|@@equation\d+@@/g, (piece) =>
    piece.replace(marker, (whole, index: string) => {
      const equation = lifted[Number(index)];
      if (!equation) return whole;
      if (piece.startsWith("<")) return escapeHtml(equation.typed);
      return katex.renderToString(equation.tex, {
        displayMode: equation.displayMode,
        throwOnError: false,
        strict: false,
      });
    }),
  );
}
