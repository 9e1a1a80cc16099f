import type { DOMWindow } from "jsdom";
import seedrandom from "seedrandom";
import type { PlainFigure } from "./figure.js";
import { figureSize } from "./size.js";
import { type Letters, typeset } from "./typeset.js";

const flatTwins: Record<string, string> = { scattergl: "scatter", scatterpolargl: "scatterpolar" };

/** The figure as an SVG document, and the letters of its text elements. Calls must not overlap. */
export async function drawSvg(
  { document, Plotly }: DOMWindow,
  figure: PlainFigure,
): Promise<{ svg: string; texts: Letters[][] }> {
  const data = figure.data.map((trace) => ({ ...trace, type: flatTwins[String(trace.type)] ?? trace.type }));
  // Plotly draws its element ids at random.
  Math.random = seedrandom("figure");
  const plot = document.body.appendChild(document.createElement("div"));
  try {
    const layout = { ...figure.layout, ...figureSize(figure) };
    await Plotly.newPlot(plot, data, layout, { staticPlot: true, _exportedPlot: true });
    // A table lays out its cells a moment later.
    await new Promise((resume) => setTimeout(resume));
    const svg = Plotly.Snapshot.toSVG(plot, "svg", 1);
    const texts = plot.querySelector("svg")!.querySelectorAll("text");
    return { svg, texts: Array.from(texts, typeset) };
  } finally {
    Plotly.purge(plot);
    plot.remove();
  }
}
