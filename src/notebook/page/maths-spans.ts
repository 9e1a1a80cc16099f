// Where JupyterLab finds maths in Markdown, to hide it from the Markdown parser.

/** Fenced and inline code, in which a dollar is no delimiter. */
const code = /^(`{3,}|~{3,})[^`\n]*\n[^]*?^\1`*$|(?<!\\)(`+)[^\n]*?[^`\n]\2(?!`)/gm;
const token = /\\\\[()[\]]|\\(?:begin|end)\{[a-z]*\*?\}|\\[{}$]|\$\$?|[{}]|\n[^\S\n]*\n/gi;

function closerOf(opener: string): string | undefined {
  if (opener.startsWith("\\begin")) return opener.replace("begin", "end");
  return { $: "$", $$: "$$", "\\\\(": "\\\\)", "\\\\[": "\\\\]" }[opener];
}

/**
 * The index of the token that ends the maths opened at `first`: the next closer outside braces,
 * or else the last one inside them. Maths never outlasts its paragraph.
 */
function lastToken(tokens: string[], first: number): number | undefined {
  const closer = closerOf(tokens[first]);
  let depth = 0;
  let braced: number | undefined;
  for (let index = first + 1; closer && index < tokens.length && tokens[index][0] !== "\n"; index++) {
    if (tokens[index] === "{") depth++;
    if (tokens[index] === "}" && depth > 0) depth--;
    if (tokens[index] !== closer) continue;
    if (depth === 0) return index;
    braced = index;
  }
  return braced;
}

/** The start and the end of each piece of maths, with its delimiters. */
export function mathsSpans(text: string): [number, number][] {
  const found = [...text.replace(code, (span) => span.replaceAll("$", " ")).matchAll(token)];
  const tokens = found.map(([each]) => each);
  const spans: [number, number][] = [];
  for (let first = 0; first < tokens.length; first++) {
    const last = lastToken(tokens, first);
    if (last === undefined) continue;
    spans.push([found[first].index, found[last].index + tokens[last].length]);
    first = last;
  }
  return spans;
}
