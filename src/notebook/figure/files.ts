// The picture files of a named figure. Each says what made it.
import { escapeHtml } from "../escape.js";
import { packageInfo } from "../package.js";
import { record } from "./attributes.js";
import type { PlainFigure } from "./figure.js";
import { filePng } from "./png.js";
import { figureSize } from "./size.js";
import type { Drawing, Order } from "./worker.js";

const printDensity = 600;

/** The package's version, and whatever the figure's maker put in `layout.meta.provenance`. */
export function provenanceOf({ layout }: PlainFigure): object {
  const { name, version } = packageInfo();
  return { ...record(record(layout.meta).provenance), madeWith: `${name} ${version}` };
}

export async function pictureFiles(
  { svg, outlined, placed }: Drawing,
  { figure, print }: Order,
): Promise<Record<string, string | Buffer>> {
  const description = JSON.stringify(provenanceOf(figure));
  const described = svg.replace(
    /^<svg[^>]*>/,
    (tag) => `${tag}<metadata>${escapeHtml(description)}</metadata>`,
  );
  if (!print) return { svg: described, png: await filePng(outlined, 3, { description }) };

  const { drawPdf } = await import("./pdf.js");
  const pixels = figureSize(figure);
  const size = { width: pixels.width * print.pointsPerPixel, height: pixels.height * print.pointsPerPixel };
  const onPaper = (_: string, side: "width" | "height"): string =>
    ` ${side}="${Number(((size[side] * 25.4) / 72).toFixed(2))}mm"`;
  const zoom = (printDensity / 72) * print.pointsPerPixel;
  return {
    svg: described.replace(/^<svg[^>]*/, (tag) => tag.replace(/ (width|height)="[^"]*"/g, onPaper)),
    png: await filePng(outlined, zoom, { description, density: printDensity }),
    pdf: await drawPdf(placed!, size, { Subject: description }),
  };
}
