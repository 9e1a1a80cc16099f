import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { saveNamed } from "../save.js";
import type { Bundle } from "../tslab.js";
import { figureCsv } from "./data.js";
import { pictureFiles, provenanceOf } from "./files.js";
import { obstacleTo } from "./limits.js";
import { figureBundles, type Still } from "./output.js";
import type { Labels } from "../shown.js";
import { notebookPng } from "./png.js";
import { drawInThread } from "./thread.js";
import type { Order } from "./worker.js";

export interface Setting {
  /** The folder that holds figures/. */
  out: string;
  signal?: AbortSignal;
}

/** A PDF that a user made from the SVG is not ours to remove. */
async function hasOurPdf(out: string, name: string): Promise<boolean> {
  const older = await readFile(join(out, "figures", `${name}.pdf`)).catch(() => null);
  return older?.includes("PDFKit") ?? false;
}

/** Draws a figure and writes its files if it has a name. Returns its picture, or why there is none. */
export async function drawFigure(
  order: Order,
  name: string | undefined,
  { out, signal }: Setting,
): Promise<Still> {
  let still: Still;
  let pictures = {};
  try {
    const obstacle = obstacleTo(order);
    if (obstacle) throw new Error(obstacle);
    const drawing = await drawInThread(order, signal);
    still = {
      png: await notebookPng(drawing.outlined),
      note: drawing.flaws.join(" ") || undefined,
    };
    if (name) pictures = await pictureFiles(drawing, order);
  } catch (error) {
    signal?.throwIfAborted();
    still = { note: `This figure has no static image: ${(error as Error)?.message ?? error}.` };
  }
  if (name) {
    const json = `${JSON.stringify(provenanceOf(order.figure), null, 2)}\n`;
    const csv = figureCsv(order.figure);
    const stale = { svg: null, png: null, ...((await hasOurPdf(out, name)) && { pdf: null }) };
    await saveNamed(out, name, { ...stale, ...pictures, csv, json });
  }
  return still;
}

/** Draws a figure as `drawFigure` does, and returns its outputs for a notebook. */
export async function publishFigure(order: Order, labels: Labels, setting: Setting): Promise<Bundle[]> {
  return figureBundles(order.figure, labels, await drawFigure(order, labels.name, setting));
}
