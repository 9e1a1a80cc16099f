import type { PlainFigure } from "../figure.js";
import { figureSize } from "../size.js";

export interface Plotly {
  newPlot(element: HTMLElement, figure: object): Promise<unknown>;
}

/** Lays a live plot over the static one in `frame`, scaled as that is, so that the layout never changes. */
export async function makeLive(frame: HTMLElement, figure: PlainFigure, plotly: Plotly): Promise<void> {
  const { width, height } = figureSize(figure);
  const plot = document.createElement("div");
  plot.style.cssText = "position:absolute;left:0;top:0;transform-origin:0 0;background:#fff";
  frame.append(plot);
  // On a touch screen a drag should scroll the page.
  const touch = matchMedia("(pointer: coarse)").matches ? { dragmode: false } : {};
  // Plotly would cut a name at 15 characters, and lay a milky toolbar over the titles.
  const modebar = { orientation: "v", bgcolor: "rgba(255,255,255,0)" };
  const readable = { hoverlabel: { namelength: -1 }, modebar };
  await plotly.newPlot(plot, {
    ...figure,
    layout: { ...touch, ...readable, ...figure.layout, width, height },
    config: { displaylogo: false, showSendToCloud: false, ...figure.config },
  });
  new ResizeObserver(() => {
    plot.style.transform = `scale(${frame.clientWidth / width})`;
  }).observe(frame);
  frame.classList.add("live");
}
