// jsdom lays nothing out, and Plotly places legends, titles and arrows by measuring what it drew.
import { DOMMatrix, Path2D } from "@napi-rs/canvas";
import type { DOMWindow } from "jsdom";
import { svgPathProperties } from "svg-path-properties";
import { type Box, textBox } from "./text-box.js";

function union(boxes: Box[]): Box | null {
  if (boxes.length === 0) return null;
  return boxes.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  }));
}

function transformOf(element: Element): DOMMatrix {
  const matrix = new DOMMatrix();
  for (const [, kind, list] of (element.getAttribute("transform") ?? "").matchAll(/(\w+)\(([^)]+)\)/g)) {
    const numbers = list
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    const [a, b, c] = numbers;
    if (kind === "translate") matrix.translateSelf(a, b ?? 0);
    if (kind === "scale") matrix.scaleSelf(a, b ?? a);
    if (kind === "matrix") matrix.multiplySelf(new DOMMatrix(numbers));
    if (kind === "rotate") {
      matrix
        .translateSelf(b ?? 0, c ?? 0)
        .rotateSelf(0, 0, a)
        .translateSelf(-(b ?? 0), -(c ?? 0));
    }
  }
  return matrix;
}

function transformed(box: Box | null, element: Element): Box | null {
  if (!box || !element.hasAttribute("transform")) return box;
  const { a, b, c, d, e, f } = transformOf(element);
  const xs = [box.left, box.right].flatMap((x) => [box.top, box.bottom].map((y) => a * x + c * y + e));
  const ys = [box.left, box.right].flatMap((x) => [box.top, box.bottom].map((y) => b * x + d * y + f));
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

/** In the element's own coordinates; null if it draws nothing. */
function ownBox(element: SVGElement): Box | null {
  if (element.style.display === "none") return null;
  const number = (name: string): number => parseFloat(element.getAttribute(name) ?? "") || 0;
  switch (element.localName) {
    case "text":
    case "tspan":
      return textBox(element);
    case "path": {
      const outline = element.getAttribute("d");
      if (!outline) return null;
      const [left, top, right, bottom] = new Path2D(outline).computeTightBounds();
      return { left, top, right, bottom };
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
      let box = transformed(ownBox(this), this);
      for (let outer = this.parentElement; outer; outer = outer.parentElement) box = transformed(box, outer);
      return rectangle(box);
    },
    getComputedTextLength(this: SVGElement): number {
      const box = textBox(this);
      return box ? box.right - box.left : 0;
    },
    getTotalLength(this: SVGElement): number {
      return pathProperties(this).getTotalLength();
    },
    getPointAtLength(this: SVGElement, length: number): object {
      return pathProperties(this).getPointAtLength(length);
    },
  });
}
