import sharp, { type Sharp } from "sharp";
import { escapeHtml } from "../escape.js";

interface Marks {
  /** Pixels an inch on paper. */
  density?: number;
  description?: string;
}

const xmp = (description: string): string => `<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:source>${escapeHtml(description)}</dc:source>
</rdf:Description></rdf:RDF></x:xmpmeta>`;

/** Painting the paper first is quicker than blending it in afterwards. */
const paper = '<rect x="-10%" y="-10%" width="120%" height="120%" fill="white"/>';

/** An SVG with no text, with `zoom` pixels to each of its own. */
function render(svg: string, zoom: number): Sharp {
  const opaque = Buffer.from(svg.replace(/<svg[^>]*>/, (tag) => tag + paper));
  // An embedded heatmap may pass the parser's limit on an attribute.
  return sharp(opaque, { density: 72 * zoom, unlimited: true }).removeAlpha();
}

/** Sharp on most screens. A palette halves its share of the notebook's file. */
export function notebookPng(svg: string): Promise<Buffer> {
  return render(svg, 1.5).png({ palette: true, dither: 0, effort: 1 }).toBuffer();
}

export function filePng(svg: string, zoom: number, { density, description }: Marks = {}): Promise<Buffer> {
  const picture = render(svg, zoom);
  if (density) picture.withDensity(density);
  if (description) picture.withXmp(xmp(description));
  return picture.png({ compressionLevel: 3 }).toBuffer();
}
