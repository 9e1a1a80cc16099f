// Which figures get no static picture.
import type { Order } from "./worker.js";

const needsBrowser =
  /3d$|^(surface|cone|streamtube|volume|isosurface|splom|parcoords)$|geo$|^(scatter|density|choropleth)map(box)?$|^choropleth$/;

/** Each takes about 0.3 ms and 20 kB to draw. */
const mostMarks = 10_000;

/** The markers, bars, error bars and labels of a trace. A line is one element, however long. */
function marksOf(trace: Record<string, unknown>): number {
  const { type = "scatter", mode = "lines", boxpoints, points: violinPoints } = trace;
  const lengths = ["x", "y", "r"].map((key) => (Array.isArray(trace[key]) ? trace[key].length : 0));
  const kinds = [
    /^scatter/.test(String(type)) && /markers/.test(String(mode)),
    /^scatter/.test(String(type)) && /text/.test(String(mode)),
    /^bar/.test(String(type)),
    boxpoints === "all" || violinPoints === "all",
    trace.error_x,
    trace.error_y,
  ];
  return Math.max(...lengths) * kinds.filter(Boolean).length;
}

/** Why a figure cannot be drawn here, or null if it can. */
export function obstacleTo({ figure: { data, layout }, print }: Order): string | null {
  const solid = data.find(({ type }) => needsBrowser.test(String(type)));
  if (solid) return `only a browser can draw a ${solid.type} trace`;

  // Plotly would wait for ever for a picture that jsdom does not load.
  const { images } = layout;
  const linked = Array.isArray(images) && images.some((image) => !/^data:/.test(image?.source));
  if (linked || data.some((trace) => trace.type === "image" && trace.source)) {
    return "only a browser can load the pictures in it";
  }

  const marks = data.reduce((sum, trace) => sum + marksOf(trace), 0);
  if (marks <= mostMarks || print) return null;
  return `it has ${marks} markers, bars and labels, and more than ${mostMarks} are drawn only if show is given a width`;
}
