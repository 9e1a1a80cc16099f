import { expect, test } from "vitest";
import { parameters, plot } from "../../src/index.js";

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
