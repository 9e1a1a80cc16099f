// A figure as a notebook holds it.
import { gzipSync } from "node:zlib";
import { escapeHtml } from "../escape.js";
import { plotlyUrl } from "../kernel/spec.js";
import type { Bundle } from "../tslab.js";
import { makeLive, plotlyFromJupyter, unpack } from "./browser.js";
import { figureSize, type PlainFigure, rounded } from "./figure.js";

export const plotlyType = "application/vnd.plotly.v1+json";

export interface Labels {
  /** Names the files under out/figures. */
  name?: string;
  /** Plain text, shown under the figure or above the table. */
  caption?: string;
}

/** A static picture as a data URL, or why there is none. */
export type Still = { url: string } | { note: string };

export function pack(text: string | Buffer): string {
  return gzipSync(text, { level: 9 }).toString("base64");
}

/** The box of a figure, holding its static picture until `makeLive` covers it. */
export function frameHtml(figure: PlainFigure, still: Still, { name, caption }: Labels): string {
  const { width, height } = figureSize(figure);
  const alt = escapeHtml(caption ?? name ?? "Figure");
  const picture =
    "url" in still
      ? `<img src="${escapeHtml(still.url)}" width="${width}" alt="${alt}" style="max-width:100%">`
      : "";
  const style = `position:relative;overflow:hidden;max-width:${width}px;aspect-ratio:${width}/${height}`;
  const note = "note" in still ? `<p><em>${escapeHtml(still.note)}</em></p>` : "";
  return `<div class="stathmin-figure" style="${style}">${picture}</div>${note}`;
}

/**
 * One output for every viewer: Plotly's type for VS Code, a PNG for GitHub, and for JupyterLab
 * a picture that a script makes live, so that an untrusted notebook still shows it.
 */
export function figureBundle(exact: PlainFigure, labels: Labels, still: Still, png?: Buffer): Bundle {
  const figure = rounded(exact);
  const script = `(async (frame) => {
    const plotly = await (${plotlyFromJupyter})("${plotlyUrl}").catch(() => null);
    if (plotly) (${makeLive})(frame, JSON.parse(await (${unpack})("${pack(JSON.stringify(figure))}")), plotly);
  })(document.currentScript?.parentElement.querySelector(".stathmin-figure"))`;
  const caption = labels.caption ? `<p>${escapeHtml(labels.caption)}</p>` : "";
  const compact = script.replace(/^\s*\/\/.*\n/gm, "").replace(/\n\s*/g, " ");
  return {
    data: {
      [plotlyType]: figure,
      "text/html": `<div>${frameHtml(figure, still, labels)}${caption}<script>${compact}</script></div>`,
      ...(png && { "image/png": png.toString("base64") }),
      "text/plain": labels.caption ?? labels.name ?? "Figure",
    },
    metadata: { stathmin: { ...labels, ...("note" in still && still) } },
  };
}
