import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import {
  fixedPointBranch,
  parameters,
  plot,
  scan,
  simulate,
  stationaryLoop,
  steadyState,
  sweep,
} from "../../src/index.js";
import { figureCsv } from "../../src/notebook/figure/data.js";
import { plainFigure } from "../../src/notebook/figure/figure.js";
import "../support.js";

const cell = parameters({ tubulin: 15 });
const grid = { rac: [0, 1], stathminRatio: [0.3, 0.4, 0.5] };
const theory = scan(cell, { mechanism: ["sequestering", "catastrophe"], ...grid }, steadyState);
const axes = { x: "stathminRatio", y: "meanLength" };
const drawn = ({ data }) => data.filter(({ x }) => x[0] !== null);
const legend = ({ data }) => data.filter(({ showlegend }) => showlegend).map(({ name }) => name);
const csvOf = (figure) => parse(figureCsv(plainFigure(figure)), { bom: true, columns: true, cast: true });

describe("theory and simulation by colour and panel", async () => {
  const runs = await sweep(cell, grid, { systems: 5, seed: 7 });
  const figure = plot.chart({ ...axes, color: "rac", panel: "mechanism", lines: theory, points: runs });

  test("each group of rows is a trace in its panel, and a run has its error bar", () => {
    const traces = drawn(figure);
    expect(traces.map(({ mode, xaxis }) => `${mode} ${xaxis}`)).toEqual([
      ...["lines x", "lines x", "markers x", "markers x"],
      ...["lines x2", "lines x2"],
    ]);
    expect(traces[1].y).toEqual(theory.slice(3, 6).map(({ meanLength }) => meanLength));
    expect(traces[3].error_y.array).toEqual(runs.slice(3).map(({ meanLength }) => meanLength.standardError));
    expect(traces[3].marker.color).toBe(traces[1].line.color);
    expect(traces[0].line.color).not.toBe(traces[1].line.color);
  });

  test("axes have units, the legend says each thing once, and the figure knows what made it", () => {
    expect(figure.layout.yaxis.title.text).toContain("(µm)");
    expect(legend(figure).sort()).toEqual(["Rac active", "mean-field theory", "no Rac", "simulation"]);
    expect(figure.layout.meta.provenance).toMatchObject({ changedParameters: { tubulin: 15 }, seed: 7 });
  });

  test("its CSV has the rows", () => {
    const rows = csvOf(figure).filter((row) => row["drawn as"] === "lines" || row.name.includes("theory"));
    expect(rows.map(({ mechanism, rac, x, y }) => [mechanism, rac, x, y])).toEqual(
      theory.map(({ mechanism, rac, stathminRatio, meanLength }) => [
        mechanism,
        rac,
        stathminRatio,
        meanLength,
      ]),
    );
  });
});

test("what varies and was not named never shares a line", () => {
  const traces = drawn(plot.chart({ ...axes, lines: theory }));
  expect(traces.map(({ x }) => x)).toEqual(Array(4).fill(grid.stathminRatio));
  expect(new Set(traces.map(({ line }) => line.color + line.dash)).size).toBe(4);
});

test("an unstable branch is dashed, and told apart in the CSV", () => {
  const branch = fixedPointBranch(parameters(), { from: 0.44, to: 0.5 });
  const figure = plot.chart({ ...axes, lines: branch });
  expect(drawn(figure).map(({ line }) => line.dash)).toEqual(["solid", "dash"]);
  expect(csvOf(figure).filter(({ stable }) => stable === "false")).toHaveLength(
    branch.filter(({ stable }) => !stable).length,
  );
});

test("the curves inside a result unfold when their columns are named", async () => {
  const state = steadyState(cell, { rac: 1 });
  const run = await simulate(cell, { rac: 1, systems: 3, sampleInterval: 5000, histogramBins: 4 });
  const [curve, histogram] = drawn(plot.chart({ x: "x", y: "density", lines: state, points: run }));
  expect(curve.y.at(-1)).toBe(state.density(10));
  expect(histogram.y).toEqual(run.histogram.density);
  expect(drawn(plot.chart({ x: "time", y: "meanLength", lines: run })).at(-1).y).toEqual(
    run.timeCourse.meanLength.mean,
  );
});

test("a user's words stay text", () => {
  const figure = plot.chart({
    x: "dose",
    y: "<b>",
    color: "drug",
    points: [{ dose: 1, "<b>": 2, drug: "<a href='x'>" }],
  });
  expect([...legend(figure), figure.layout.yaxis.title.text].join()).not.toContain("<");
});

test.each([
  [{ ...axes, lines: theory, colour: "rac" }, /Did you mean "color"/],
  [{ ...axes, y: "meanlength", lines: theory }, /Did you mean "meanLength"/],
  [{ ...axes, lines: theory, panel: "mechanisms" }, /Did you mean "mechanism"/],
  [{ ...axes, y: "bimodal", lines: theory }, /must be a number/],
  [{ ...axes, points: Promise.resolve([]) }, /await/],
  [{ ...axes, x: { column: "stathminRatio", logarithmic: true }, lines: theory }, /Unknown axis option/],
  [axes, /needs rows/],
])("a faulty chart is refused: case %#", (options, message) =>
  expect(() => plot.chart(options)).toThrow(message),
);

test("the legend tells the theory of rare contacts from the one whose rates it takes", async () => {
  const counts = { microtubules: [1, 2] };
  const points = await sweep(cell, counts, { rac: "feedback", start: "long", systems: 2 });
  const lines = scan(cell, counts, stationaryLoop);
  expect(legend(plot.chart({ x: "microtubules", y: "meanLength", lines, points }))).toEqual([
    "theory of rare contacts",
    "simulation",
  ]);
});
