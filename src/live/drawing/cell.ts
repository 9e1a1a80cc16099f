// The cell itself: microtubules over the stathmin gradient, and Rac at the edge.
import { activeFractionProfile } from "../../core/model/gradient.js";
import { linspace } from "../../core/numerics/linspace.js";
import type { LiveRun } from "../run.js";
import { roundValues } from "../stops.js";
import { key } from "./axes.js";
import { box, ink, type Point, stroke, text } from "./marks.js";

export const cellHeight = 200;

const mostDrawn = 100;
const shrinkingInk = "#7b3f9e";
const [top, bottom] = [26, cellHeight - 38];

function gradient({ cell, session }: LiveRun): string {
  const active = activeFractionProfile(cell, session.rac);
  const stops = linspace(0, 1, 41).map((share) => {
    const opacity = cell.stathminRatio > 0 ? 0.4 * active(share * cell.cellLength) : 0;
    return `<stop offset="${share}" stop-color="${ink.stathmin}" stop-opacity="${opacity.toFixed(3)}"/>`;
  });
  return `<defs><linearGradient id="stathmin">${stops.join("")}</linearGradient></defs>`;
}

function microtubules({ session }: LiveRun, across: (x: number) => number): string {
  const tips = session.tips.slice(0, mostDrawn);
  const pitch = (bottom - top - 4) / tips.length;
  const lines = (growing: boolean): Point[][] =>
    tips.flatMap((tip, index) => {
      const y = top + 2 + (index + 0.5) * pitch;
      // A stub shows where a microtubule of no length is.
      const line: Point[] = [
        [across(0), y],
        [Math.max(across(tip.x), across(0) + 1.5), y],
      ];
      return tip.growing === growing ? [line] : [];
    });
  const width = Math.min(5, 0.65 * pitch);
  return stroke(lines(true), ink.tubule, width) + stroke(lines(false), shrinkingInk, width);
}

export function cellDrawing(run: LiveRun, width: number): string {
  const { cellLength, microtubules: count } = run.cell;
  const [left, right] = [10, width - 40];
  const across = (x: number): number => left + ((right - left) * x) / cellLength;
  const racHeight = bottom - run.session.rac * (bottom - top);
  const drawn = count > mostDrawn ? `, for ${mostDrawn} of ${count} microtubules` : "";
  return [
    gradient(run),
    box([left, top], [right, bottom], `fill="url(#stathmin)" stroke="${ink.text}"`),
    microtubules(run, across),
    box([right + 3, racHeight], [right + 19, bottom], `fill="${ink.rac}"`),
    box([right + 3, top], [right + 19, bottom], `fill="none" stroke="${ink.rac}"`),
    text([right + 34, (top + bottom) / 2], "active Rac", { color: ink.rac, upright: true }),
    key(width - 40, [
      ["growing", ink.tubule],
      ["shrinking", shrinkingInk],
      ["active stathmin", ink.stathmin],
    ]),
    ...roundValues([0, cellLength], width / 80).map((x) => text([across(x), bottom + 15], String(x))),
    text([(left + right) / 2, bottom + 32], `position x (µm)${drawn}`),
  ].join("");
}
