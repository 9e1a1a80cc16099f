import { createCanvas, GlobalFonts } from "@napi-rs/canvas";
import { fontFiles } from "./fonts.js";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

// A name for each face, so that neither a sibling nor an installed DejaVu Sans is measured instead.
fontFiles.forEach((file, index) => GlobalFonts.registerFromPath(file, `face${index}`));
const ruler = createCanvas(1, 1).getContext("2d");
const ascent = 0.928;
const descent = 0.236;

interface Font {
  size: number;
  bold: boolean;
  italic: boolean;
}

function fontOf(element: SVGElement): Font {
  const parent = element.parentElement as SVGElement | null;
  const inherited =
    parent && element.localName !== "svg" ? fontOf(parent) : { size: 12, bold: false, italic: false };
  const { fontSize, fontWeight, fontStyle } = element.style;
  const scale = fontSize.endsWith("%") ? inherited.size / 100 : 1;
  return {
    size: parseFloat(fontSize) * scale || inherited.size,
    bold: fontWeight ? fontWeight === "bold" || Number(fontWeight) >= 600 : inherited.bold,
    italic: fontStyle ? fontStyle !== "normal" : inherited.italic,
  };
}

function textWidth(text: string, { size, bold, italic }: Font): number {
  ruler.font = `100px face${(bold ? 1 : 0) + (italic ? 2 : 0)}`;
  return (ruler.measureText(text).width * size) / 100;
}

/** The box that a browser gives a text element with Plotly's lines, subscripts and superscripts. */
export function textBox(text: SVGElement): Box | null {
  const lines: { x: number; width: number }[] = [{ x: 0, width: 0 }];
  let [y, top, bottom] = [0, Infinity, -Infinity];

  function layOut(element: SVGElement): void {
    const font = fontOf(element);
    const [x, ownY, dy] = ["x", "y", "dy"].map((name) => element.getAttribute(name));
    if (x !== null) lines.push({ x: Number(x), width: 0 });
    if (ownY !== null) y = Number(ownY);
    if (dy !== null) y += parseFloat(dy) * (dy.endsWith("em") ? font.size : 1);
    for (let child = element.firstChild; child; child = child.nextSibling) {
      if (child.nodeType === child.ELEMENT_NODE) layOut(child as SVGElement);
      else if (child.textContent) {
        lines.at(-1)!.width += textWidth(child.textContent.replaceAll("\u200b", ""), font);
        top = Math.min(top, y - Math.round(ascent * font.size));
        bottom = Math.max(bottom, y + Math.round(descent * font.size));
      }
    }
  }
  layOut(text);

  const filled = lines.filter(({ width }) => width > 0);
  if (filled.length === 0) return null;
  const anchor = text.getAttribute("text-anchor") ?? text.style.getPropertyValue("text-anchor");
  const before = anchor === "middle" ? 0.5 : anchor === "end" ? 1 : 0;
  return {
    left: Math.min(...filled.map(({ x, width }) => x - before * width)),
    right: Math.max(...filled.map(({ x, width }) => x + (1 - before) * width)),
    top,
    bottom,
  };
}
