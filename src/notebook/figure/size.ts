import type { PlainFigure } from "./figure.js";

/** In pixels. */
export interface Size {
  width: number;
  height: number;
}

/** Below this scale a figure's text is too small to read, so a narrow window scrolls it sideways. */
const smallestScale = 0.72;

/** With Plotly's defaults. */
export function figureSize({ layout }: PlainFigure): Size {
  const pixels = (value: unknown, otherwise: number): number =>
    Number(value) >= 10 ? Math.round(Number(value)) : otherwise;
  return { width: pixels(layout.width, 700), height: pixels(layout.height, 450) };
}

/** The style of the box that holds a figure's picture, and then the live plot. */
export function frameStyle({ width, height }: Size): string {
  const widths = `min-width:${Math.round(smallestScale * width)}px;max-width:${width}px`;
  return `position:relative;overflow:hidden;${widths};aspect-ratio:${width}/${height}`;
}
