// SVG as text, so that one drawing serves the browser and the static picture.

export const ink = {
  text: "#222222",
  faint: "#8c8c8c",
  stathmin: "#0072b2",
  rac: "#d55e00",
  tubule: "#007a59",
};

export const lettering = `font-family:DejaVu Sans,Verdana,sans-serif;font-size:12px;fill:${ink.text}`;

export type Point = readonly [number, number];

/** A coordinate, to a tenth of a pixel. */
const short = (value: number): number => Math.round(10 * value) / 10;

interface TextLook {
  anchor?: "start" | "middle" | "end";
  color?: string;
  /** Running upwards. */
  upright?: boolean;
}

/** `words` are never a user's. */
export function text(
  [x, y]: Point,
  words: string,
  { anchor = "middle", color, upright }: TextLook = {},
): string {
  const place = `translate(${short(x)} ${short(y)})${upright ? " rotate(-90)" : ""}`;
  const style = color ? ` style="fill:${color}"` : "";
  return `<text transform="${place}" text-anchor="${anchor}"${style}>${words}</text>`;
}

/** Lines, each through its points. */
export function stroke(lines: Point[][], color: string, width: number = 1, dash: string = "none"): string {
  const outline = lines.map((line) =>
    line.map(([x, y], index) => `${index ? "L" : "M"}${short(x)} ${short(y)}`).join(""),
  );
  return `<path d="${outline.join("")}" fill="none" stroke="${color}" stroke-width="${width}" stroke-dasharray="${dash}"/>`;
}

export function box([left, top]: Point, [right, bottom]: Point, look: string): string {
  const size = `width="${short(right - left)}" height="${short(bottom - top)}"`;
  return `<rect x="${short(left)}" y="${short(top)}" ${size} ${look}/>`;
}
