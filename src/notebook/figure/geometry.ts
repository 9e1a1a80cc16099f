// jsdom lays nothing out, and Plotly places legends, titles and arrows by measuring what it drew.
import type { DOMWindow } from "jsdom";
import { svgPathBbox } from "svg-path-bbox";
import { svgPathProperties } from "svg-path-properties";
import { type Box, placed, transformed, transformOf, union } from "./box.js";
import { boxOf, typeset } from "./typeset.js";

/** In the element's own coordinates; null if it draws nothing. */
function ownBox(element: SVGElement): Box | null {
  if (element.style.display === "none") return null;
  const number = (name: string): number => parseFloat(element.getAttribute(name) ?? "") || 0;
  switch (element.localName) {
    case "text":
    case "tspan":
      return union(typeset(element).map(boxOf));
    case "path": {
      const outline = element.getAttribute("d");
      if (!outline) return null;
      const [left, top, right, bottom] = svgPathBbox(outline);
      return left <= right ? { left, top, right, bottom } : null;
    }
    case "svg":
    case "rect":
    case "image": {
      const [left, top] = [number("x"), number("y")];
      return { left, top, right: left + number("width"), bottom: top + number("height") };
    }
    default: {
      const children = [...element.children] as SVGElement[];
      return union(children.flatMap((child) => transformed(ownBox(child), child) ?? []));
    }
  }
}

function rectangle(box: Box | null): object {
  const { left, top, right, bottom } = box ?? { left: 0, top: 0, right: 0, bottom: 0 };
  return { left, top, right, bottom, x: left, y: top, width: right - left, height: bottom - top };
}

// Contour labels ask for hundreds of points of one path.
let lastPath: { outline: string; properties: InstanceType<typeof svgPathProperties> } | undefined;

function pathProperties(path: Element): InstanceType<typeof svgPathProperties> {
  const outline = path.getAttribute("d") || "M0,0";
  if (lastPath?.outline !== outline) lastPath = { outline, properties: new svgPathProperties(outline) };
  return lastPath.properties;
}

/** Gives a window's SVG elements the measuring methods that Plotly calls. */
export function addGeometry(window: DOMWindow): void {
  Object.assign(window.SVGElement.prototype, {
    getBBox(this: SVGElement): object {
      return rectangle(ownBox(this));
    },
    getBoundingClientRect(this: SVGElement): object {
      return rectangle(placed(ownBox(this), this));
    },
    getComputedTextLength(this: SVGElement): number {
      return typeset(this).reduce((sum, { width }) => sum + width, 0);
    },
    getTotalLength(this: SVGElement): number {
      return pathProperties(this).getTotalLength();
    },
    getPointAtLength(this: SVGElement, length: number): object {
      return pathProperties(this).getPointAtLength(length);
    },
  });
  Object.defineProperty(window.SVGElement.prototype, "transform", {
    get(this: SVGElement): object {
      const [a, b, c, d, e, f] = transformOf(this);
      const whole = this.hasAttribute("transform") ? { matrix: { a, b, c, d, e, f } } : null;
      return { baseVal: { consolidate: () => whole } };
    },
  });
}
