import { escapeHtml } from "../escape.js";

function plainText(heading: Element): string {
  const copy = heading.cloneNode(true) as Element;
  // An equation holds its text as MathML, and some of it again as drawn.
  for (const twin of copy.querySelectorAll("svg")) twin.remove();
  return copy.textContent!.trim();
}

export class Contents {
  /** The first top-level heading. */
  title?: string;
  private readonly entries: string[] = [];
  private readonly anchors = new Set<string>();

  /** Gives the headings of a note Jupyter's own anchors, which it makes before maths is typeset. */
  anchor(note: HTMLElement): void {
    for (const heading of note.querySelectorAll("h1, h2, h3, h4, h5, h6")) {
      const anchor = heading.textContent!.trim().replace(/\s/g, "-");
      heading.id = this.anchors.has(anchor) ? `${anchor}-${this.anchors.size}` : anchor;
      this.anchors.add(heading.id);
    }
  }

  /** Lists the headings of a finished note. */
  add(note: HTMLElement): void {
    for (const heading of note.querySelectorAll("h1, h2, h3")) {
      const link = `<a href="#${encodeURIComponent(heading.id)}">${escapeHtml(plainText(heading))}</a>`;
      if (heading.tagName === "H1" && this.title === undefined) this.title = plainText(heading);
      else this.entries.push(`<li class="${heading.tagName}">${link}</li>`);
    }
  }

  html(): string {
    return this.entries.length > 0 ? `<nav><b>Contents</b><ul>${this.entries.join("\n")}</ul></nav>` : "";
  }
}
