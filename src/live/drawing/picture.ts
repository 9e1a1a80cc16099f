// The live cell where it cannot run.
import { curvesOf, ratioSpan } from "../curves.js";
import { courseLength, LiveRun } from "../run.js";
import type { Setup } from "../setup.js";
import { chartHeight } from "./axes.js";
import { cellDrawing, cellHeight } from "./cell.js";
import { courseChart, histogramChart, switchChart } from "./charts.js";
import { lettering } from "./marks.js";

const width = 870;

/** An SVG of the cell once its course has filled the chart. If `isPulsed`, it gets a pulse on the way. */
export function pictureOf(setup: Setup, isPulsed: boolean): string {
  const run = new LiveRun(setup);
  while (run.session.time < courseLength) {
    if (isPulsed && run.session.time === courseLength / 4) run.pulse();
    run.tick();
  }
  const span = ratioSpan(setup.cell);
  const third = width / 3;
  const charts = [
    courseChart(run, third),
    histogramChart(run, third),
    switchChart(run, third, { curves: curvesOf(setup.cell, span), span }),
  ].map((chart, index) => `<g transform="translate(${index * third} ${cellHeight})">${chart}</g>`);
  const size = `width="${width}" height="${cellHeight + chartHeight}"`;
  const content = cellDrawing(run, width) + charts.join("");
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}><g style="${lettering}">${content}</g></svg>`;
}
