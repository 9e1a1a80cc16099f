// An SVG whose text is already set, for converters that would otherwise look among the system's fonts.
import { escapeHtml } from "../escape.js";
import { glyphsOf, type Letters } from "./typeset.js";

/** A property that the letters get from a span inside their text element. */
function spanStyle({ element }: Letters, name: string): string {
  for (let span = element; span.localName !== "text"; span = span.parentNode as SVGElement) {
    const value = span.style.getPropertyValue(name);
    if (value) return value;
  }
  return "";
}

/** The letters' colour, and their line if they are underlined or struck out. */
function decorated(letters: Letters, shapes: string): string {
  const { x, y, width, size } = letters;
  const height = { underline: 0.1, "line-through": -0.3 }[spanStyle(letters, "text-decoration")];
  const line = height
    ? `<rect x="${x}" y="${y + height * size}" width="${width}" height="${size / 16}"/>`
    : "";
  const fill = spanStyle(letters, "fill");
  return fill ? `<g fill="${escapeHtml(fill)}">${shapes}${line}</g>` : shapes + line;
}

export function asOutlines({ text, face, size, x, y }: Letters): string {
  const { glyphs, positions } = glyphsOf(text, face);
  let pen = 0;
  const outlines = glyphs.map(({ path }, index) => {
    const { xAdvance, xOffset, yOffset } = positions[index];
    pen += xAdvance;
    return path.translate(pen - xAdvance + xOffset, yOffset).toSVG();
  });
  const scale = size / face.font.unitsPerEm;
  return `<path transform="matrix(${scale} 0 0 ${-scale} ${x} ${y})" d="${outlines.join("")}"/>`;
}

/** Text that stays text. Its family is the file of its face, in hexadecimal since a path may hold any sign. */
export function asPlacedText({ text, face, size, x, y }: Letters): string {
  const style = `font-family:${Buffer.from(face.file).toString("hex")};font-size:${size}px;text-anchor:start`;
  return `<text x="${x}" y="${y}" xml:space="preserve" style="${style}">${escapeHtml(text)}</text>`;
}

/** Replaces each text element of `svg` by its letters, which `texts` gives in the same order. */
export function relettered(svg: string, texts: Letters[][], write: (letters: Letters) => string): string {
  let next = 0;
  return svg.replace(/<text\b([^>]*?)(?:\/>|>[^]*?<\/text>)/g, (_, attributes: string) => {
    const shapes = texts[next++].map((letters) => decorated(letters, write(letters)));
    return `<g${attributes}>${shapes.join("")}</g>`;
  });
}
