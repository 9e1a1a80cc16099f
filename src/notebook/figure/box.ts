// Boxes, and the transforms of SVG elements.
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** It takes (x, y) to (a x + c y + e, b x + d y + f). */
type Matrix = number[];

export function union(boxes: Box[]): Box | null {
  if (boxes.length === 0) return null;
  return boxes.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  }));
}

function product([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

function matrixOf(kind: string, numbers: number[]): Matrix {
  if (kind === "matrix") return numbers;
  if (kind === "translate") return [1, 0, 0, 1, numbers[0], numbers[1] ?? 0];
  if (kind === "scale") return [numbers[0], 0, 0, numbers[1] ?? numbers[0], 0, 0];
  const [degrees, x = 0, y = 0] = numbers;
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
  return [cos, sin, -sin, cos, x - cos * x + sin * y, y - sin * x - cos * y];
}

export function transformOf(element: Element): Matrix {
  const steps = (element.getAttribute("transform") ?? "").matchAll(
    /(matrix|translate|scale|rotate)\(([^)]+)\)/g,
  );
  return [...steps]
    .map(([, kind, list]) => matrixOf(kind, list.match(/[^\s,]+/g)!.map(parseFloat)))
    .reduce(product, [1, 0, 0, 1, 0, 0]);
}

/** A box of the element's own coordinates, in those of its parent. */
export function transformed(box: Box | null, element: Element): Box | null {
  if (!box || !element.hasAttribute("transform")) return box;
  const [a, b, c, d, e, f] = transformOf(element);
  const xs = [box.left, box.right].flatMap((x) => [box.top, box.bottom].map((y) => a * x + c * y + e));
  const ys = [box.left, box.right].flatMap((x) => [box.top, box.bottom].map((y) => b * x + d * y + f));
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

/** A box of the element's own coordinates, in those of the whole picture. */
export function placed(box: Box | null, element: Element | null): Box | null {
  return element ? placed(transformed(box, element), element.parentElement) : box;
}
