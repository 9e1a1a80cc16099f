import { expect, test } from "vitest";
import { bistableWindow, parameters, plot, scan, steadyState } from "../../src/index.js";
import { openWindow } from "../../src/notebook/figure/window.js";
import { plotlyAxisKeys } from "../../src/plot/axis.js";

const panel = (layers, more = {}) => ({ x: "x", y: "y", layers, ...more });

test("estimates get error bars, and limits uneven ones", () => {
  expect(plot.points([1], [{ mean: 2, standardError: 0.5 }])).toMatchObject({
    y: [2],
    error_y: { array: [0.5] },
  });
  expect(plot.points([1], [{ mean: 2, lower: 1, upper: 5 }])).toMatchObject({
    error_y: { array: [3], arrayminus: [1] },
  });
  expect(plot.points([1], [2])).not.toHaveProperty("error_y");
  expect(() => plot.line([1, 2], [1])).toThrow(/x has 2 values and y has 1/);
});

test("no panel or inset covers another, and a name has one legend entry", () => {
  const line = plot.line([0, 1], (x) => x, { name: "same" });
  const insets = ["a", "b", "c"].map((title) => plot.inset(title, line));
  const { data, layout } = plot.panels([panel([line, null], { insets }), panel([[line]]), panel(line)]);
  const boxes = data.map(({ xaxis, yaxis }) =>
    [xaxis, yaxis].map((axis) => layout[axis.replace(/^(.)/, "$1axis")].domain),
  );
  expect(boxes).toHaveLength(6);
  boxes.forEach((box, index) => {
    for (const other of boxes.slice(0, index)) {
      expect(box.some(([from, to], axis) => to < other[axis][0] || from > other[axis][1])).toBe(true);
    }
  });
  expect(data.filter(({ showlegend }) => showlegend)).toHaveLength(1);
});

test("a slider holds only what moves", () => {
  const figureAt = (slope) =>
    plot.panels([panel([plot.line([0, 1], [5, 5]), plot.line([0, 1], (x) => slope * x)])]);
  const { steps } = plot.slider("slope", [1, 2], figureAt).layout.sliders[0];
  expect(steps.map(({ args }) => args)).toEqual([
    [{ y: [[0, 1]] }, [1]],
    [{ y: [[0, 2]] }, [1]],
  ]);
});

test("the axis of ratios follows the switch, and exists without one", () => {
  expect(plot.ratios(parameters(), 3)).toEqual([0.25, 0.43, 0.61]);
  expect(plot.ratios(parameters({ tubulin: 10 }), 2)[0]).toBeLessThan(0.25);
  expect(plot.ratios(parameters({ tubulinOnRate: 0 }), 2)).toEqual([0, 0.9]);
});

test("a trace keeps its columns and its legend group, and only legend entries take room", () => {
  const meta = { columns: { stable: true } };
  const hidden = {
    x: [1],
    y: [1],
    name: "a long name ".repeat(9),
    showlegend: false,
    legendgroup: "g",
    meta,
  };
  const keys = ["a", "b"].map((name) => ({ x: [null], y: [null], name }));
  const { data, layout } = plot.panels([panel([hidden, keys], { title: "A" })]);
  expect(data[0]).toMatchObject({ legendgroup: "g", meta: { panel: "A", columns: { stable: true } } });
  expect(layout.height).toBe(plot.panels([panel(keys, { title: "A" })]).layout.height);
});

test("a slider's axes hold every step with its error bars, unless they were given a range", () => {
  const figureAt = (top) =>
    plot.panels([
      panel(plot.points([0, 10], [0, { mean: top, standardError: 1 }])),
      panel(plot.line([0, 1], [1, 10 ** top]), { y: { title: "y", log: true } }),
      panel(plot.line([0, 1], [0, top]), { y: { title: "y", range: [0, 2] } }),
    ]);
  const { layout } = plot.slider("top", [1, 2, 19], figureAt);
  expect([layout.xaxis.range, layout.yaxis.range]).toEqual([
    [-0.5, 10.5],
    [-1, 21],
  ]);
  expect(layout.yaxis2.range).toEqual([expect.closeTo(-0.95), expect.closeTo(19.95)]);
  expect([layout.xaxis3.range, layout.yaxis3.range]).toEqual([
    [0, 1],
    [0, 2],
  ]);
});

test("a slider moves error bars and marks too", () => {
  const figureAt = (size) =>
    plot.panels([panel([plot.points([0], [{ mean: 1, standardError: size }]), plot.mark(size, "here")])]);
  const [{ method, args }] = plot.slider("size", [3, 4], figureAt).layout.sliders[0].steps;
  expect(method).toBe("update");
  expect(args).toMatchObject([{ error_y: [{ array: [3] }] }, { shapes: [{ x0: 3 }] }, [0]]);
});

test("a region breaks off at a row with no range", () => {
  const ranges = [{ lower: 1, upper: 2 }, { lower: 1, upper: 3 }, null, { lower: 4, upper: 5 }];
  const { x, y } = plot.region([10, 20, 30, 40], ranges);
  expect([x, y]).toEqual([
    [1, 1, 3, 2, null, 4, 5],
    [10, 20, 20, 10, null, 40, 40],
  ]);
  const windows = scan(parameters({ microtubules: 20 }), { cellLength: [10, 20, 40] }, bistableWindow);
  expect(plot.region([10, 20, 40], windows).y).toEqual([10, 20, 20, 10]);
});

test.each([
  () => plot.line(undefined, (x) => x),
  () => plot.line([1], [{ mean: 1, standardError: 0 }]),
  () => plot.points([1], 2),
  () => plot.points([1], { mean: [1] }),
  () => plot.means(Promise.resolve([]), "tubulin"),
  () => plot.means([{ tubulin: 1 }], "tubulin"),
  () => plot.histogram(undefined),
  () => plot.course([1], [1]),
  () => plot.band([1], [1], null),
  () => plot.region([1], null),
  () => plot.mark({ lower: 1 }, "a"),
  () => plot.shade([1, 2]),
])("a layer says what is wrong with its input: %s", (call) => {
  expect(call).toThrow(expect.objectContaining({ name: "InputError" }));
});

const line = plot.line([0, 1], [0, 1]);
const figure = () => plot.panels([panel(line)]);

test.each([
  [() => plot.panels([panel(line)], { font: "Arial" }), /go to show/],
  [() => plot.panels([panel(line)], { width: "85 mm" }), /go to show/],
  [() => plot.panels([panel(line)], { width: 85 }), /width is 85.*pixels/],
  [() => plot.panels([panel(line)], { colums: 2 }), /"colums".*"columns"/],
  [() => plot.panels([panel(line, { legend: false })]), /panel option "legend"/],
  [() => plot.panels([panel(line, { insets: [panel(line, { insets: [] })] })]), /panel option "insets"/],
  [() => plot.panels([panel(line, { x: { title: "x", rnage: [0, 1] } })]), /"rnage".*"range"/],
  [() => plot.panels([panel(figure())]), /whole figure/],
  [() => plot.line([0], [0], { colour: "red" }), /"colour".*"color"/],
  [() => plot.points([0], [0], { font: "Arial" }), /style option "font"/],
  [() => plot.band([0], [0], [1], { fill: 1 }), /style option "fill"/],
  [() => plot.mark(null, "a", { width: 2 }), /style option "width"/],
  [() => plot.shade(null, { hatched: true }), /style option "hatched"/],
  [() => plot.slider("a", [1], () => plot.slider("b", [1], figure)), /another slider/],
  [() => plot.slider("a", [1], figure, { active: 0 }), /no options/],
  [() => plot.slider("a", [1], () => line), /must return a figure/],
])("an option that would be ignored is refused (%#)", (call, message) => {
  expect(call).toThrow(message);
});

test("an axis takes exactly the keys that Plotly's axes have", () => {
  const window = openWindow();
  const { xaxis, yaxis } = window.Plotly.PlotSchema.get().layout.layoutAttributes;
  const keys = Object.keys({ ...xaxis, ...yaxis }).filter(
    (key) => !/^(_|editType|role|description)/.test(key),
  );
  expect(plotlyAxisKeys).toEqual(keys.sort());
});

test("a slider's record has the parameters of each step", () => {
  const chartAt = (stathminRatio) =>
    plot.chart({ x: "x", y: "density", lines: steadyState(parameters({ stathminRatio }), { rac: 1 }) });
  const { steps } = plot.slider("s", [0.3, 0.4, 0.5], chartAt).layout.meta.provenance;
  expect(steps.map(({ changedParameters }) => changedParameters.stathminRatio)).toEqual([0.3, 0.4, 0.5]);
});

test("a slider's labels have the digits that tell its steps apart", () => {
  const figure = plot.slider("s", [0.457, 0.45705, 0.4571], (s) => plot.panels([panel(plot.line([0], [s]))]));
  expect(figure.layout.sliders[0].steps.map(({ label }) => label)).toEqual(["0.457", "0.45705", "0.4571"]);
});
