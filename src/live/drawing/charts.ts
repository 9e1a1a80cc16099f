// The three charts of a live cell. Each is the inside of an SVG of that width.
import type { Curves, Span } from "../curves.js";
import { courseLength, type LiveRun } from "../run.js";
import { type Axis, frame, key } from "./axes.js";
import { box, ink, stroke } from "./marks.js";

const lengthAxis = ({ cell }: LiveRun): Axis => ({ title: "mean length (µm)", span: [0, cell.cellLength] });

export function courseChart(run: LiveRun, width: number): string {
  const end = Math.max(courseLength, run.session.time);
  const minutes: Axis = { title: "time (min)", span: [(end - courseLength) / 60, end / 60] };
  const racAxis: Axis = { title: "active Rac", span: [0, 1], color: ink.rac };
  const { at, svg } = frame(width, minutes, { ...lengthAxis(run), color: ink.tubule }, racAxis);
  const pulses = run.pulses.map(({ from, to }) =>
    box(at(from / 60, run.cell.cellLength), at(Math.min(to, run.session.time) / 60, 0), 'fill="#f9dfcc"'),
  );
  const pulseKey: [string, string][] = pulses.length > 0 ? [["▮ pulse", "#c98a5e"]] : [];
  return [
    ...pulses,
    svg,
    key(width, [["course", ink.text], ...pulseKey]),
    stroke([run.course.map(({ time, meanLength }) => at(time / 60, meanLength))], ink.tubule, 1.3),
    stroke([run.course.map(({ time, rac }) => at(time / 60, rac * run.cell.cellLength))], ink.rac, 1.8),
  ].join("");
}

export function histogramChart({ cell, session, expected }: LiveRun, width: number): string {
  const bars = session.histogram();
  const curve = expected.values();
  // The theory's peak at x = 0 can be far narrower than a bar, and would flatten the rest.
  const highest = Math.max(...bars, ...curve.slice(2), 1 / cell.cellLength);
  const top = 2 ** (Math.ceil(2 * Math.log2(1.05 * highest)) / 2);
  const lengths: Axis = { title: "length x (µm)", span: [0, cell.cellLength] };
  const { at, svg } = frame(width, lengths, { title: "p(x) (1/µm)", span: [0, top] });
  const bin = cell.cellLength / bars.length;
  return [
    ...bars.map((bar, index) =>
      box(at(index * bin, bar), at((index + 1) * bin, 0), 'fill="#8fd4bf" shape-rendering="crispEdges"'),
    ),
    svg,
    key(width, [
      ["▮ simulation", ink.tubule],
      ["— theory", ink.text],
    ]),
    stroke([expected.places.map((x, index) => at(x, curve[index]))], ink.text, 1.8),
  ].join("");
}

/** The cell's place is its mean length over this many samples, since that of a few microtubules jumps about. */
const smoothing = 25;

/** `curves` are faint while they are `stale`: those of the parameters before the last change. */
export function switchChart(
  run: LiveRun,
  width: number,
  { curves, span, stale }: { curves?: Curves; span: Span; stale?: boolean },
): string {
  const { at, svg } = frame(width, { title: "stathmin / tubulin, s", span }, lengthAxis(run));
  const { off = [], on = [], limbs = [] } = curves ?? {};
  const drawn = (line: Curves["off"], color: string, size: number, dash?: string): string =>
    stroke([line.map((point) => at(...point))], color, size, dash);
  const recent = run.course.slice(-smoothing);
  const meanLength = recent.reduce((sum, sample) => sum + sample.meanLength, 0) / recent.length;
  const [x, y] = at(run.cell.stathminRatio, meanLength);
  return [
    svg,
    key(width, [
      ["Rac off", ink.stathmin],
      ["on", ink.rac],
      ["feedback", ink.text],
      ["● cell", ink.tubule],
    ]),
    `<g class="curves" opacity="${stale ? 0.25 : 1}">`,
    drawn(off, ink.stathmin, 1),
    drawn(on, ink.rac, 1),
    ...limbs.map(({ line, stable }) => drawn(line, ink.text, 2, stable ? undefined : "3 3")),
    "</g>",
    `<circle cx="${x}" cy="${y}" r="6" fill="${ink.tubule}" stroke="white" stroke-width="1.5"/>`,
  ].join("");
}
