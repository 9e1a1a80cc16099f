import { escapeHtml } from "../escape.js";

export interface Contents {
  /** Gives the headings of a note Jupyter's own anchors, which it makes before maths is typeset. */
  anchor(note: HTMLElement): void;
  /** Lists the headings of a finished note. */
  add(note: HTMLElement): void;
  /** The first top-level heading. */
  title(): string | undefined;
  html(): string;
}

function plainText(heading: Element): string {
  const copy = heading.cloneNode(true) as Element;
  // An equation holds its text as MathML, and some of it again as drawn.
  for (const twin of copy.querySelectorAll("svg")) twin.remove();
  return copy.textContent!.trim();
}

export function tableOfContents(): Contents {
  const entries: string[] = [];
  const anchors = new Set<string>();
  let title: string | undefined;
  return {
    anchor(note) {
      for (const heading of note.querySelectorAll("h1, h2, h3, h4, h5, h6")) {
        const anchor = heading.textContent!.trim().replace(/\s/g, "-");
        heading.id = anchors.has(anchor) ? `${anchor}-${anchors.size}` : anchor;
        anchors.add(heading.id);
      }
    },
    add(note) {
      for (const heading of note.querySelectorAll("h1, h2, h3")) {
        const text = plainText(heading);
        if (heading.tagName === "H1" && title === undefined) title = text;
        else {
          const link = `<a href="#${encodeURIComponent(heading.id)}">${escapeHtml(text)}</a>`;
          entries.push(`<li class="${heading.tagName}">${link}</li>`);
        }
      }
    },
    title: () => title,
    html: () => (entries.length > 0 ? `<nav><b>Contents</b><ul>${entries.join("\n")}</ul></nav>` : ""),
  };
}
