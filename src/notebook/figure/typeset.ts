// Sets a text element as a browser does, with Plotly's lines, subscripts and superscripts.
import type { GlyphRun } from "fontkit";
import type { Box } from "./box.js";
import { type Face, faceOf, type FontStyle } from "./fonts.js";

/** Letters of one face and size. They start at x on the baseline y. */
export interface Letters {
  text: string;
  face: Face;
  size: number;
  x: number;
  y: number;
  width: number;
  /** The innermost element that holds them. */
  element: SVGElement;
}

type SizedStyle = FontStyle & { size: number };

const plain: SizedStyle = { family: "", size: 12, bold: false, italic: false };

function styleOf(element: SVGElement, inherited: SizedStyle): SizedStyle {
  const { fontFamily, fontSize, fontWeight, fontStyle } = element.style;
  const scale = fontSize.endsWith("%") ? inherited.size / 100 : 1;
  return {
    family: fontFamily || inherited.family,
    size: parseFloat(fontSize) * scale || inherited.size,
    bold: fontWeight ? fontWeight === "bold" || Number(fontWeight) >= 600 : inherited.bold,
    italic: fontStyle ? fontStyle !== "normal" : inherited.italic,
  };
}

function inheritedStyle(element: Element): SizedStyle {
  const parent = element.parentElement as SVGElement | null;
  return parent && parent.localName !== "svg" ? styleOf(parent, inheritedStyle(parent)) : plain;
}

const shaped = new Map<string, GlyphRun>();

/** The glyphs of a text, with their kerning. */
export function glyphsOf(text: string, { file, font }: Face): GlyphRun {
  const key = file + text;
  if (shaped.size > 10_000) shaped.clear();
  if (!shaped.has(key)) shaped.set(key, font.layout(text));
  return shaped.get(key)!;
}

function byFace(text: string, style: FontStyle): { text: string; face: Face }[] {
  const pieces: { text: string; face: Face }[] = [];
  for (const character of text.replaceAll("\u200b", "").replace(/[\t\n\r]/g, " ")) {
    const face = faceOf(style, character);
    if (pieces.at(-1)?.face === face) pieces.at(-1)!.text += character;
    else pieces.push({ text: character, face });
  }
  return pieces;
}

function anchorOf(element: Element | null): string | null {
  return element && (element.getAttribute("text-anchor") ?? anchorOf(element.parentElement));
}

export function typeset(text: SVGElement): Letters[] {
  const lines: Letters[][] = [[]];
  let [x, y] = [0, 0];

  function set(element: SVGElement, inherited: SizedStyle): void {
    const style = styleOf(element, inherited);
    const [ownX, ownY, dy] = ["x", "y", "dy"].map((name) => element.getAttribute(name));
    if (ownX !== null) {
      x = parseFloat(ownX) || 0;
      lines.push([]);
    }
    if (ownY !== null) y = parseFloat(ownY) || 0;
    if (dy !== null) y += parseFloat(dy) * (dy.endsWith("em") ? style.size : 1);
    for (let child = element.firstChild; child; child = child.nextSibling) {
      if (child.nodeType === child.ELEMENT_NODE) {
        set(child as SVGElement, style);
        continue;
      }
      for (const { text, face } of byFace(child.textContent ?? "", style)) {
        const width = (glyphsOf(text, face).advanceWidth * style.size) / face.font.unitsPerEm;
        lines.at(-1)!.push({ text, face, size: style.size, x, y, width, element });
        x += width;
      }
    }
  }
  set(text, inheritedStyle(text));

  const anchor = text.style.getPropertyValue("text-anchor") || anchorOf(text);
  const before = anchor === "middle" ? 0.5 : anchor === "end" ? 1 : 0;
  return lines.flatMap((line) => {
    const shift = before * line.reduce((sum, { width }) => sum + width, 0);
    return line.map((letters) => ({ ...letters, x: letters.x - shift }));
  });
}

/** The box that a browser gives letters: their advance by the face's full height. */
export function boxOf({ face: { font }, size, x, y, width }: Letters): Box {
  const pixels = (units: number): number => Math.round((units * size) / font.unitsPerEm);
  return { left: x, right: x + width, top: y - pixels(font.ascent), bottom: y + pixels(-font.descent) };
}
