import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import PdfDocument from "pdfkit";
import type { Size } from "./size.js";

// Its package has no types.
const drawInto: (document: object, svg: string, x: number, y: number, options: object) => void =
  createRequire(__filename)("svg-to-pdfkit");

/** An SVG with placed text as one page of `size` in points, with its fonts embedded. */
export function drawPdf(svg: string, size: Size, info: Record<string, string>): Promise<Buffer> {
  const document = new PdfDocument({ size: [size.width, size.height], margin: 0, info });
  // Plotly shortens an arrow by a dash of no length, which PDFKit refuses.
  const dash = document.dash.bind(document) as (lengths: number[], options: object) => unknown;
  const tolerant = (lengths: number[], options: object): unknown =>
    dash(
      lengths.map((length) => length || 1e-3),
      options,
    );
  Object.assign(document, { dash: tolerant });
  // The outer size would take the place of the page's.
  const scalable = svg.replace(/^<svg[^>]*/, (tag) => tag.replace(/ (width|height)="[^"]*"/g, ""));
  const fontCallback = (family: string): string => Buffer.from(family, "hex").toString();
  drawInto(document, scalable, 0, 0, { ...size, assumePt: true, fontCallback, warningCallback() {} });
  document.end();
  return buffer(document);
}
