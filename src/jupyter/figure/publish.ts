import pLimit from "p-limit";
import { saveNamed } from "../save.js";
import type { Bundle } from "../tslab.js";
import { figureCsv } from "./data.js";
import type { PlainFigure } from "./figure.js";
import { figureBundle, type Labels } from "./output.js";
import { drawPng } from "./png.js";
import { drawSvg } from "./svg.js";

const oneAtATime = pLimit(1);

/** Draws a figure, writes its files if it has a name, and returns its output for a notebook. */
export async function publishFigure(figure: PlainFigure, labels: Labels, out: string): Promise<Bundle> {
  let bundle: Bundle;
  const files: Record<string, string | Buffer | null> = { svg: null, png: null, csv: figureCsv(figure) };
  try {
    const svg = await oneAtATime(() => drawSvg(figure));
    const [small, sharp, print] = await Promise.all([
      drawPng(svg, 1),
      drawPng(svg, 1.5),
      labels.name ? drawPng(svg, 3) : null,
    ]);
    Object.assign(files, { svg, png: print });
    bundle = figureBundle(
      figure,
      labels,
      { url: `data:image/png;base64,${sharp.toString("base64")}` },
      small,
    );
  } catch (error) {
    const note = `This figure has no static image: ${(error as Error)?.message ?? error}.`;
    bundle = figureBundle(figure, labels, { note });
  }
  if (labels.name) await saveNamed(out, labels.name, files);
  return bundle;
}
