import { expect, test } from "vitest";
import { staleOutputs } from "./stale.js";
import { code, notebookOf } from "./support.js";

const having = (outputs, ...tags) => notebookOf({ ...code("", ...tags), outputs });
const text = (printed) => [{ text: [printed] }];
const curve = (y, picture = "") => [
  { data: { "application/vnd.plotly.v1+json": { data: [{ y }] }, "image/png": picture } },
];

test.each([
  [text("s = 0.4531  ± 0.012"), text("s = 0.4532 ± 0.013")],
  [text("0.5"), text("0.4999")],
  [curve([1, 1e-17], "one picture"), curve([1.00001, 0], "another")],
])("rounding and pictures do not make an output stale (%#)", (saved, fresh) => {
  expect(staleOutputs(having(saved), having(fresh))).toEqual([]);
});

test.each([
  [text("s = 0.4531"), text("s = 0.4535")],
  [text("0.5"), text("0.55")],
  [text("3 points"), text("4 points")],
  [text("yes"), text("no")],
  [[], text("new")],
  [curve([1, 2]), curve([1, 2.002])],
  [curve([1, 2]), curve([1, 2, 3])],
  [curve([1, 2]), curve([1, null])],
])("another number, word or point does (%#)", (saved, fresh) => {
  expect(staleOutputs(having(saved), having(fresh))).toEqual([expect.stringContaining("cell 1.")]);
});

test("versions may differ", () => {
  expect(staleOutputs(having(text("Node 20"), "versions"), having(text("Node 24"), "versions"))).toEqual([]);
});
