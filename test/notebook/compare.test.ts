import { readFileSync } from "node:fs";
import { join } from "node:path";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { parameters, plot, simulate, sweep } from "../../src/index.js";
import { compareNotebooks, grades, isFailure } from "../../src/notebook/compare/compare.js";
import { plainFigure } from "../../src/notebook/figure/figure.js";
import { figureBundles } from "../../src/notebook/figure/output.js";
import { tableBundle } from "../../src/notebook/table.js";
import "../support.js";
import { code, note, notebookOf, readJson, root, scratch, stathmin, succeeded } from "./support.js";

const [same, restyled, withinErrors, redrawn, added, changed, gone] = grades;
const displayed = (bundles) =>
  JSON.parse(JSON.stringify(bundles)).map((bundle) => ({ output_type: "display_data", ...bundle }));
const text = (printed) => [{ output_type: "stream", name: "stdout", text: [printed] }];
const figure = (given, labels = {}) => displayed(figureBundles(plainFigure(given), labels, {}));
const curve = (y, more = {}, labels = {}) => figure({ data: [{ y, ...more }] }, labels);
const table = (rows) => displayed([tableBundle({ rows }, {})]);
const older = (outputs) => outputs.map((output) => ({ ...output, metadata: { stathmin: {} } }));
const cell = (source, outputs, ...tags) => ({ ...code(source, ...tags), outputs });
const gradesOf = (before, after) =>
  compareNotebooks(notebookOf(...before), notebookOf(...after)).outcomes.map(({ grade }) => grade);

const bars = { error_y: { array: [0.1, 0.1] } };
const estimate = (mean) => [{ length: { mean, standardError: 0.1 } }];
const banded = (mean) =>
  figure({
    data: [
      { x: [0, 1, 1, 0], y: [mean - 0.2, 0.8, 1.2, mean + 0.2], fill: "toself" },
      { x: [0, 1], y: [mean, 1] },
    ],
  });
const long = (last) => Array.from({ length: 600 }, (_, row) => ({ value: row < 599 ? row : last }));
const drawn = (layout) => figure({ data: [{ y: [1, 2] }], layout });
const map = (bimodal) =>
  figure(plot.chart({ x: "a", y: "b", color: "bimodal", tiles: [{ a: 1, b: 1, bimodal }] }));
const gapped = (mean) => {
  const lines = [0, 1, 2, 3, 4].map((at) => ({ at, length: at === 2 ? null : estimate(mean)[0].length }));
  return figure(plot.chart({ x: "at", y: "length", lines }));
};
const placed = (mean) =>
  figure(plot.chart({ x: "length", y: "count", points: [{ ...estimate(mean)[0], count: 1 }] }));
const sliding = (last) =>
  figure(
    plot.slider("s", [1, 2, last], (s) =>
      plot.panels([{ x: "x", y: "y", layers: plot.line([0, 1], [0, s]) }]),
    ),
  );

test.each([
  [same, text("s = 0.4531  ± 0.012"), text("s = 0.4532 ± 0.013")],
  [same, text("0.5"), text("0.4999")],
  [same, curve([1, 1e-17]), curve([1.00001, 0])],
  [same, older(table(estimate(1.23456))), table(estimate(1.23456))],
  [same, curve([1], { name: "a", mode: "lines" }), curve([1], { mode: "lines", name: "a" })],
  [restyled, curve([1], {}, { caption: "One." }), curve([1], {}, { caption: "Another." })],
  [restyled, curve([1], { name: "a" }), curve([1], { name: "b" })],
  [withinErrors, curve([1, 2], bars), curve([1.2, 1.9], bars)],
  [withinErrors, table(estimate(1)), table(estimate(1.2))],
  [withinErrors, older(table(estimate(1))), table(estimate(1.2))],
  [withinErrors, banded(1), banded(1.2)],
  [changed, banded(1), banded(2)],
  [changed, curve([1, 2], bars), curve([1, 3], bars)],
  [changed, table(estimate(1)), table(estimate(2))],
  [changed, table([{ count: 1000.2 }]), table([{ count: 1000.4 }])],
  [changed, table([{ holds: true }]), table([{ holds: false }])],
  [changed, text("s = 0.4531"), text("s = 0.4535")],
  [changed, text("0.5"), text("0.55")],
  [changed, text("0.03"), text("0.04")],
  [changed, text("-1.5"), text("1.5")],
  [changed, text("3 points"), text("4 points")],
  [changed, curve([1, 2]), curve([1, 2.002])],
  [changed, curve([1, 2]), curve([1, 2, 3])],
  [changed, curve([1, 2]), curve([1, null])],
  [changed, curve([1], {}, { caption: "It lasts 90 s." }), curve([1], {}, { caption: "It lasts 2500 s." })],
  [changed, sliding(3), sliding(4)],
  [changed, table(long(1)), table(long(1).slice(0, 500))],
  [changed, map(true), map(false)],
  [changed, curve([1, 2], { marker: { color: [1, 9] } }), curve([1, 2], { marker: { color: [9, 1] } })],
  [withinErrors, curve([1, 2], bars), curve([1, 2], { error_y: { array: [2.5, 2.5] } })],
  [withinErrors, gapped(1), gapped(1.02)],
  [withinErrors, placed(1), placed(1.1)],
  [
    same,
    text("1"),
    [...text("1"), { output_type: "stream", name: "stderr", text: "Warning: a file is kept." }],
  ],
  [same, table(long(1)), table(long(1 + 1e-12))],
  [changed, table(long(1)), table(long(99))],
  [changed, table([{ time: 10 }, { time: 1e12 }]), table([{ time: 900 }, { time: 1e12 }])],
  [
    changed,
    drawn({ shapes: [{ type: "line", y0: 1, y1: 1 }] }),
    drawn({ shapes: [{ type: "line", y0: 7, y1: 7 }] }),
  ],
  [restyled, drawn({ annotations: [{ x: 0.1, y: 1 }] }), drawn({ annotations: [{ x: 0.4, y: 1 }] })],
  [changed, curve(undefined, { type: "box", median: [2] }), curve(undefined, { type: "box", median: [8] })],
  [
    changed,
    curve(undefined, { type: "sankey", link: { value: [2] } }),
    curve(undefined, { type: "sankey", link: { value: [8] } }),
  ],
  [changed, [], [{ output_type: "error", traceback: ["TypeError"] }]],
  [added, [], text("new")],
  [gone, curve([1]), []],
])("a result is graded as %j (%#)", (grade, before, after) => {
  expect(gradesOf([cell("a", before)], [cell("a", after)])).toEqual([grade]);
});

test("results are matched by name or by cell, also where cells were inserted, moved and edited", () => {
  const before = [
    note("The mean length falls with stathmin."),
    cell("show(first)", curve([1])),
    cell("const rows = scan(cell, grid, steadyState); show(rows)", curve([2])),
    cell("show(third)", curve([3], {}, { name: "third" })),
    cell("versions()", table([{ software: "Node", version: "20" }]), "versions"),
  ];
  const after = [
    note("The mean length falls steeply with stathmin."),
    cell("await something.completely(different, 1, 2)", [
      ...curve([9]),
      ...curve([3], {}, { name: "third" }),
    ]),
    cell("const rows = scan(cell, finer, steadyState); show(rows)", curve([2])),
    before[1],
    cell("versions()", table([{ software: "Node", version: "24" }]), "versions"),
  ];
  const numbered = (cells) => notebookOf(...cells.map((each, at) => ({ ...each, id: `cell-${at}` })));
  const { outcomes, edits, versions } = compareNotebooks(numbered(before), numbered(after));
  expect(outcomes.map(({ grade }) => grade)).toEqual([added, same, same, same]);
  expect(edits.map((edit) => [edit.before, edit.after])).toEqual([
    [before[0].source, after[0].source],
    [undefined, after[1].source],
    [before[2].source, after[2].source],
    [before[3].source, undefined],
  ]);
  expect(versions).toEqual(["Node: 20 → 24"]);
});

async function simulated(changes, seed) {
  const given = parameters(changes);
  const options = { seed, duration: 3000, burnIn: 3000, systems: 20 };
  const points = await sweep(given, { stathminRatio: [0.4, 0.43, 0.46] }, { rac: 1, ...options });
  const many = await simulate(given, { rac: 1, ...options, sampleInterval: 100 });
  const one = await simulate(given, { rac: 1, ...options, systems: 1, sampleInterval: 100 });
  const charts = [
    { x: "stathminRatio", y: "meanLength", points },
    { x: "x", y: "density", points: many },
    { x: "time", y: "meanLength", lines: many },
    { x: "time", y: "length", lines: one },
  ];
  return notebookOf(...charts.map((chart, at) => cell(`chart ${at}`, figure(plot.chart(chart)))));
}

test("another seed alone passes, and another parameter does not", async () => {
  const first = await simulated({}, 1);
  for (let seed = 2; seed < 12; seed++) {
    const { outcomes } = compareNotebooks(first, await simulated({}, seed));
    expect(outcomes.map(({ grade }) => grade)).toEqual([withinErrors, withinErrors, withinErrors, redrawn]);
  }
  const { outcomes, parameters: differing } = compareNotebooks(
    first,
    await simulated({ rescueRate: 0.05 }, 2),
    parameters(),
  );
  expect([outcomes[0], outcomes[3]].every(isFailure)).toBe(true);
  expect(differing).toEqual(["rescueRate: 0.1 → 0.05", "seed: 1 → 2"]);
});

test("a printed number may differ if the code differs in nothing but a seed", () => {
  const before = [cell("run({ rac: 1 })", text("5.81"))];
  expect(gradesOf(before, [cell("run({ rac: 1, seed: 2 })", text("5.93"))])).toEqual([redrawn]);
  expect(gradesOf(before, [cell("run({ rac: 0, seed: 2 })", text("5.93"))])).toEqual([changed]);
});

test("the command compares two runs, and writes a page in which a user's text stays text", async () => {
  const lesson = (words) =>
    notebookOf(
      note(words),
      code('import { parameters, show, steadyState, type Inputs } from "stathmin-feedback";'),
      code("let overrides: Inputs = {};", "parameters"),
      code('await show(steadyState(parameters(overrides), { rac: 1 }), { name: "lengths" });'),
      code('await show([{ answer: 42 }], { name: "answer" });'),
    );
  const folder = scratch({ "a.ipynb": lesson("Plain."), "b.ipynb": lesson("<script>alert(1)</script>") });
  await succeeded(stathmin(["run", "a.ipynb"], folder));
  await succeeded(stathmin(["run", "b.ipynb", "--set", "tubulin=15"], folder));
  const compare = (...args) => stathmin(["compare", ...args], folder);
  expect((await compare("out/a.ipynb", "out/a.ipynb", "--check")).status).toBe(0);
  expect((await compare("out/a.ipynb", "out/b.ipynb")).status).toBe(0);

  const { status, stdout } = await compare("out/a.ipynb", "out/b.ipynb", "--check", "--out", "there");
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /tubulin: 19.4 → 15[^]*note in cell 1[^]*lengths .*: changed\n.*answer .*: the same/,
  );
  const page = new JSDOM(readFileSync(join(folder, "there", "compare.html"))).window.document;
  expect(page.querySelectorAll("script")).toHaveLength(0);
  expect(page.querySelector("pre.edit").textContent).toContain("<script>");
  expect(page.querySelectorAll('figure img[src^="data:image/png"]')).toHaveLength(1);
  expect(page.querySelectorAll("tr.changed").length).toBeGreaterThan(10);
});

test("outputs of format 1 are compared with those of today", () => {
  const before = readJson(root, "test", "fixtures", "outputs-format-1.ipynb");
  const [{ source, outputs }] = before.cells.filter((each) => each.outputs?.length);
  const squares = outputs[0].data["application/vnd.plotly.v1+json"];
  const today = (mean) => [
    ...figure(squares, outputs[0].metadata.stathmin),
    ...table([{ microtubules: 10, meanLength: { mean, standardError: 0.05 } }]),
  ];
  expect(gradesOf(before.cells, [cell(source, today(6.2))])).toEqual([same, withinErrors]);
  expect(gradesOf(before.cells, [cell(source, today(7))])).toEqual([same, changed]);
});

test.each([
  ["lengths.csv", /not a Jupyter notebook/],
  ["fresh.ipynb", /no saved outputs/],
])("%s is refused", async (name, message) => {
  const files = {
    "lengths.csv": "Length\n1\n",
    "fresh.ipynb": notebookOf(code("1")),
    "done.ipynb": notebookOf(cell("1", text("1"))),
  };
  const { status, stderr } = await stathmin(["compare", "done.ipynb", name], scratch(files));
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each(["03-closed-feedback", "your-own-cell"])(
  "%s is the same once Jupyter has sorted its keys",
  (name) => {
    const text = readFileSync(join(root, "notebooks", `${name}.ipynb`), "utf8");
    const sorted = JSON.parse(text, (_, value) =>
      value?.constructor === Object
        ? Object.fromEntries(
            Object.keys(value)
              .sort()
              .map((key) => [key, value[key]]),
          )
        : value,
    );
    const { parameters, outcomes } = compareNotebooks(JSON.parse(text), sorted);
    expect([parameters, new Set(outcomes.map(({ grade }) => grade))]).toEqual([[], new Set([same])]);
  },
);
