// These functions are sent to a browser as their source text, so each may use nothing outside itself.
import type { PlainFigure } from "./figure.js";

interface Plotly {
  newPlot(element: HTMLElement, figure: object): Promise<unknown>;
}

/** Text from gzip in base64. */
export function unpack(packed: string): Promise<string> {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

/** Lays a live plot over the static one in `frame`, scaled as that is, so that the layout never changes. */
export async function makeLive(frame: HTMLElement, figure: PlainFigure, plotly: Plotly): Promise<void> {
  const [width, height] = frame.style.aspectRatio.split("/").map(Number);
  const plot = document.createElement("div");
  plot.style.cssText = "position:absolute;left:0;top:0;transform-origin:0 0;background:#fff";
  frame.append(plot);
  // On a touch screen a drag should scroll the page.
  const touch = matchMedia("(pointer: coarse)").matches ? { dragmode: false } : {};
  await plotly.newPlot(plot, {
    ...figure,
    layout: { ...touch, ...figure.layout, width, height },
    config: { displaylogo: false, showSendToCloud: false, ...figure.config },
  });
  new ResizeObserver(() => {
    plot.style.transform = `scale(${frame.clientWidth / width})`;
  }).observe(frame);
  frame.classList.add("live");
}

/** Plotly, from the kernel's folder on the Jupyter server. It rejects anywhere else. */
export function plotlyFromJupyter(path: string): Promise<Plotly> {
  const page = window as unknown as { stathminPlotly?: Promise<Plotly>; Plotly: Plotly };
  return (page.stathminPlotly ??= new Promise((resolve, reject) => {
    const { baseUrl } = JSON.parse(document.getElementById("jupyter-config-data")!.textContent!);
    const script = Object.assign(document.createElement("script"), { src: baseUrl + path, onerror: reject });
    script.onload = () => resolve(page.Plotly);
    document.head.append(script);
  }));
}
