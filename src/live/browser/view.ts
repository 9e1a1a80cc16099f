// The drawings of a live cell, each at the width that it has on the screen.
import { chartHeight } from "../drawing/axes.js";
import { cellDrawing, cellHeight } from "../drawing/cell.js";
import { courseChart, histogramChart, switchChart } from "../drawing/charts.js";
import type { LiveRun } from "../run.js";
import { element } from "./inputs.js";

/** In ms. The charts change slowly, and cost more than the cell. */
const chartInterval = 100;

function canvas(label: string, height: number): SVGSVGElement {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  for (const [name, value] of Object.entries({ height, role: "img", "aria-label": label })) {
    svg.setAttribute(name, String(value));
  }
  return svg;
}

export class View {
  readonly cell = canvas("Microtubules in the stathmin gradient, and Rac at the edge", cellHeight);
  readonly reading = element("p", { className: "reading" });
  private readonly course = canvas("Rac and mean length against time", chartHeight);
  private readonly histogram = canvas("Histogram of lengths, and the theory's curve", chartHeight);
  private readonly states = canvas("Mean length against stathmin, and the cell's place", chartHeight);
  readonly charts = element("div", { className: "charts" }, this.course, this.histogram, this.states);
  private chartsDue = 0;

  /** Unless `whole`, the charts are drawn only if they are due. */
  draw(run: LiveRun, theory: Parameters<typeof switchChart>[2], whole: boolean): void {
    const [wide, narrow] = [this.cell, this.course].map((svg) => svg.getBoundingClientRect().width);
    // It is hidden, or not yet in the page.
    if (wide < 100) return;
    this.cell.innerHTML = cellDrawing(run, wide);
    if (!whole && performance.now() < this.chartsDue) return;
    this.chartsDue = performance.now() + chartInterval;
    this.course.innerHTML = courseChart(run, narrow);
    this.histogram.innerHTML = histogramChart(run, narrow);
    this.states.innerHTML = switchChart(run, narrow, theory);
    this.read(run);
  }

  private read({ session: { time, rac }, meanLength, pulseLeft }: LiveRun): void {
    const pulse = pulseLeft > 0 ? ` The pulse lasts ${pulseLeft} s more.` : "";
    const state = `the mean length is ${meanLength.toFixed(2)} µm and active Rac is ${rac.toFixed(3)}`;
    this.reading.textContent = `At ${time} s ${state}.${pulse}`;
  }
}
