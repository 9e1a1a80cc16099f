// Runs Plotly in jsdom, so that a static figure needs no browser.
import { readFileSync } from "node:fs";
import { type Canvas, createCanvas } from "@napi-rs/canvas";
import { type DOMWindow, JSDOM, VirtualConsole } from "jsdom";
import seedrandom from "seedrandom";
import { plotlyFile } from "../package.js";
import { figureSize, type PlainFigure } from "./figure.js";
import { addGeometry } from "./geometry.js";

const flatTwins: Record<string, string> = { scattergl: "scatter", scatterpolargl: "scatterpolar" };
const needsBrowser =
  /3d$|^(surface|cone|streamtube|volume|isosurface|splom|parcoords)$|geo$|map(box)?$|^choropleth$/;

/** Heatmaps and images are painted on a canvas. */
function addCanvas(window: DOMWindow): void {
  const canvases = new WeakMap<HTMLCanvasElement, Canvas>();
  const canvasOf = (element: HTMLCanvasElement): Canvas => {
    if (!canvases.has(element)) canvases.set(element, createCanvas(element.width, element.height));
    return canvases.get(element)!;
  };
  Object.assign(window.HTMLCanvasElement.prototype, {
    getContext(this: HTMLCanvasElement, kind: string): unknown {
      return kind === "2d" ? canvasOf(this).getContext("2d") : null;
    },
    toDataURL(this: HTMLCanvasElement): string {
      return canvasOf(this).toDataURL("image/png");
    },
  });
}

function openWindow(): DOMWindow {
  const { window } = new JSDOM("<!doctype html>", {
    runScripts: "outside-only",
    virtualConsole: new VirtualConsole(),
  });
  Object.assign(window, { TextEncoder, TextDecoder, structuredClone });
  window.URL.createObjectURL = () => "";
  addGeometry(window);
  addCanvas(window);
  window.eval(readFileSync(plotlyFile(), "utf8"));
  return window;
}

let window: DOMWindow | undefined;

/** The figure as an SVG document. Calls must not overlap, since they share a window. */
export async function drawSvg(figure: PlainFigure): Promise<string> {
  const data = figure.data.map((trace) => {
    const type = String(trace.type ?? "scatter");
    if (type !== "heatmap" && type !== "treemap" && needsBrowser.test(type)) {
      throw new Error(`only a browser can draw a ${type} trace`);
    }
    return { ...trace, type: flatTwins[type] ?? type };
  });
  // Plotly would wait for ever for a picture that jsdom does not load.
  const { images } = figure.layout;
  const linked = Array.isArray(images) && images.some((image) => !/^data:/.test(image?.source));
  if (linked || figure.data.some((trace) => trace.type === "image" && trace.source)) {
    throw new Error("only a browser can load the pictures in it");
  }

  window ??= openWindow();
  // Plotly draws its element ids at random.
  window.Math.random = seedrandom("figure");
  // Plotly recognises only the plain objects of its own window.
  const own = window.JSON.parse(JSON.stringify({ data, layout: figure.layout }));
  return window.Plotly.toImage(own, { format: "svg", imageDataOnly: true, ...figureSize(figure) });
}
