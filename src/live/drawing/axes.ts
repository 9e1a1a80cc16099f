import type { Span } from "../curves.js";
import { roundValues } from "../stops.js";
import { box, ink, type Point, stroke, text } from "./marks.js";

export interface Axis {
  title: string;
  span: Span;
  color?: string;
}

export interface Frame {
  /** Where a point of the data is drawn. One outside the axes is put on their edge. */
  at(x: number, y: number): Point;
  svg: string;
}

export const chartHeight = 200;

function scale([from, to]: Span, start: number, end: number): (value: number) => number {
  return (value) => start + (end - start) * Math.max(0, Math.min(1, (value - from) / (to - from)));
}

/** The axes of a chart. `second` is one more on the right. */
export function frame(width: number, x: Axis, y: Axis, second?: Axis): Frame {
  const longest = Math.max(...roundValues(y.span, 5).map((value) => String(value).length));
  const margin = 32 + 7 * Math.max(2, longest);
  const [left, right, top, bottom] = [margin, width - (second ? 46 : 14), 26, chartHeight - 38];
  const across = scale(x.span, left, right);
  const marks = roundValues(x.span, Math.max(2.5, (right - left) / 50)).flatMap((value) => [
    stroke(
      [
        [
          [across(value), bottom],
          [across(value), bottom + 4],
        ],
      ],
      ink.text,
    ),
    text([across(value), bottom + 16], String(value)),
  ]);
  const side = ({ title, span, color }: Axis, edge: number, outward: number): string[] => [
    text([outward > 0 ? width - 6 : 16, (top + bottom) / 2], title, { color, upright: true }),
    ...roundValues(span, 5).flatMap((value) => {
      const height = scale(span, bottom, top)(value);
      return [
        stroke(
          [
            [
              [edge, height],
              [edge + 3 * outward, height],
            ],
          ],
          ink.text,
        ),
        text([edge + 5 * outward, height + 4], String(value), {
          anchor: outward > 0 ? "start" : "end",
          color,
        }),
      ];
    }),
  ];
  const up = scale(y.span, bottom, top);
  return {
    at: (xValue, yValue) => [across(xValue), up(yValue)],
    svg: [
      box([left, top], [right, bottom], `fill="none" stroke="${ink.text}"`),
      text([(left + right) / 2, bottom + 33], x.title),
      ...marks,
      ...side(y, left, -1),
      ...(second ? side(second, right, 1) : []),
    ].join(""),
  };
}

/** A line of coloured words above a chart. */
export function key(width: number, entries: [words: string, color: string][]): string {
  const spans = entries.map(([words, color]) => `<tspan style="fill:${color}">${words}</tspan>`);
  return text([width / 2 + 8, 17], spans.join("\u2003"));
}
