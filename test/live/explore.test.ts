import { describe, expect, test } from "vitest";
import { fixedPoints, parameters, simulate, steadyState } from "../../src/core/index.js";
import { vary } from "../../src/core/model/parameters.js";
import { inputTable } from "../../src/core/model/table.js";
import { curvesOf, isBistable, ratioSpan } from "../../src/live/curves.js";
import { cellDrawing } from "../../src/live/drawing/cell.js";
import { chartsOf } from "../../src/live/drawing/charts.js";
import { explore, isExploration } from "../../src/live/explore.js";
import { LiveRun, pulseLength } from "../../src/live/run.js";
import { checkSetup, codeOf } from "../../src/live/setup.js";
import { stopsOf, valueIn } from "../../src/live/stops.js";
import { publishWidget } from "../../src/notebook/figure/publish.js";
import { notebookPage } from "../../src/notebook/page/page.js";
import { code, notebookOf, scratch } from "../notebook/support.js";
import * as cells from "./notebook.js";

const [bistable, twoEdged] = [cells.bistable, cells.twoEdged].map((each) => parameters(each));
const theory = "mean-field";

function advanced(run, seconds) {
  run.advance(seconds);
  return run;
}

const racOf = (run) => run.system.sides.map(({ rac }) => rac);

describe("a live run", () => {
  test.each([
    [bistable, { theory }],
    [bistable, { theory: "fluctuating" }],
    [twoEdged, {}],
  ])("in the closed loop is the trace that simulate gives for its seed (%#)", async (cell, more) => {
    const options = { rac: "feedback", start: "long", seed: 5, ...more };
    const window = { systems: 1, burnIn: 0, duration: 2000, sampleInterval: 1 };
    const { trace } = await simulate(cell, { ...options, ...window });
    const { sides } = advanced(new LiveRun(checkSetup(cell, options)), 2000).system;
    expect(sides.flatMap(({ tips }) => tips.map(({ x }) => x))).toEqual(trace.lengths.at(-1));
  });

  test.each([1, 2, 3])(
    "stays low, and is flipped for good by a pulse and back by another (seed %i)",
    (seed) => {
      const run = new LiveRun(checkSetup(bistable, { seed }));
      expect(racOf(advanced(run, 6000))[0]).toBeLessThan(0.05);
      run.pulse([1]);
      expect(racOf(advanced(run, pulseLength - 1))).toEqual([1]);
      const [rac] = racOf(advanced(run, 6000));
      expect([rac > 0.5, rac < 1]).toEqual([true, true]);
      run.pulse([0]);
      expect(racOf(advanced(run, 9000))[0]).toBeLessThan(0.05);
    },
  );

  test.each([1, 2, 3])(
    "with two edges follows a pulse, and is turned round by one on the other side (seed %i)",
    (seed) => {
      const run = new LiveRun(checkSetup(twoEdged, { seed }));
      for (const levels of [
        [1, 0],
        [0, 1],
      ]) {
        run.pulse(levels);
        expect(racOf(advanced(run, 6000)).map(Math.round)).toEqual(levels);
      }
    },
  );

  test("draws the theory of the Rac levels that it was at", () => {
    const { expected } = advanced(new LiveRun(checkSetup(bistable, { rac: 0 })), 30);
    expected.visit(1, 10);
    const [off, on] = [0, 1].map((rac) => steadyState(bistable, { rac }).density(5));
    expect(expected.lengths().density[expected.places.indexOf(5)]).toBeCloseTo(0.75 * off + 0.25 * on, 9);
  });

  test("knows while a slow cell is far from the theory", () => {
    const slow = parameters({ cellLength: 50, stathminRatio: 0.4, microtubules: 20 });
    const run = advanced(new LiveRun(checkSetup(slow, { rac: 1 })), 300);
    expect(run.gapToTheory()[1]).toBeCloseTo(steadyState(slow, { rac: 1 }).meanLength, 6);
    expect(advanced(run, 60_000).gapToTheory()).toBeUndefined();
  });

  test("stays as it is where a change would make its numbers wrong", () => {
    const run = new LiveRun(checkSetup(bistable, {}));
    expect(() => run.setCell(vary(bistable, { racDeactivationRate: 5 }))).toThrow(/particle/);
    expect(run.cell).toEqual(bistable);
  });
});

test("the S-curve has the theory's fixed points, and only a cell within its fold has a switch", () => {
  const curves = curvesOf(bistable, theory, ratioSpan(bistable, theory));
  expect(curves.limbs.map(({ stable }) => stable)).toEqual([true, false, true]);
  const [stathminRatio, meanLength] = curves.limbs[1].line[3];
  expect(fixedPoints({ ...bistable, stathminRatio })[1].meanLength).toBeCloseTo(meanLength, 6);
  expect([0.4, 0.48, 0.55].map((stathminRatio) => isBistable({ stathminRatio }, curves))).toEqual([
    false,
    true,
    false,
  ]);
});

test.each(["sequestering", "catastrophe"])(
  "the slider of stathmin reaches short microtubules under %s",
  (mechanism) => {
    const cell = parameters({ mechanism });
    const stathminRatio = stopsOf("stathminRatio", cell, ratioSpan(cell, theory)).at(-1);
    expect(steadyState({ ...cell, stathminRatio }, { rac: 1 }).meanLength).toBeLessThan(1.1);
  },
);

test("every slider starts at the cell's value, and the cell can be drawn at both its ends", () => {
  const cell = parameters({ ...bistable, michaelisConstant: 5 });
  const span = ratioSpan(cell, theory);
  for (const name of Object.keys(inputTable).filter(
    (each) => typeof valueIn(cell, each) === "number" && each !== "edges",
  )) {
    const stops = stopsOf(name, cell, span);
    expect([stops.includes(valueIn(cell, name)), stops.length > 20], name).toEqual([true, true]);
    for (const value of [stops[0], stops.at(-1)]) {
      const run = advanced(new LiveRun(checkSetup(cell, { start: "long", rac: 1 })), 20);
      run.setCell(vary(cell, { [name]: value }));
      advanced(run, 20);
      const outlook = { span: ratioSpan(run.cell, theory, span) };
      const drawn = [cellDrawing(run, 300), ...chartsOf(run).map(({ draw }) => draw(run, 300, outlook))];
      expect(drawn.join(), name).not.toMatch(/NaN|Infinity|undefined/);
    }
  }
});

test("the copied code makes the same live cell, and keeps a concentration", () => {
  const cell = vary(parameters({ mechanism: "catastrophe", stathmin: "8 µM" }), { tubulin: 100 / 7 });
  const setup = { cell, rac: 0, theory: "fluctuating" };
  const [imports, ...lines] = codeOf(setup).split("\n");
  let shown;
  new Function(/{(.*)}/.exec(imports)[1], lines.join("\n"))(
    (each, options) => (shown = { cell: each, ...options }),
    parameters,
  );
  expect([shown, shown.cell.given.amount.stathmin]).toEqual([setup, 8]);
});

async function pageOf(exploration) {
  const bundles = await publishWidget(exploration, {}, { out: scratch() });
  const outputs = bundles.map((bundle) => ({ output_type: "display_data", ...bundle }));
  return notebookPage(notebookOf({ ...code("1"), outputs }), "a.ipynb", { warn: expect.fail });
}

test("an exploration is plain data, says which cell its picture is of, and adds under 200 kB to a page", async () => {
  const exploration = explore(bistable, { controls: ["stathmin", "growthVelocity"] });
  expect(JSON.parse(JSON.stringify(exploration))).toEqual(exploration);
  expect(exploration.picture).toContain("stathminRatio: 0.48, microtubules: 20");
  expect([exploration, bistable, null].map(isExploration)).toEqual([true, false, false]);
  const without = await notebookPage(notebookOf(code("1")), "a.ipynb", { warn: expect.fail });
  const html = await pageOf(exploration);
  expect(Buffer.byteLength(html) - Buffer.byteLength(without)).toBeLessThan(200_000);
  expect(html).toMatch(/seedrandom [\d.]+<\/p><pre>Copyright[^<]*Permission is hereby granted/);
});

test("a cell with a law is a picture of that law, with a note", async () => {
  const exploration = explore({ ...bistable, law: () => ({ rescueRate: 0.3 }) }, { rac: 1 });
  expect(exploration.picture).not.toBe(explore(bistable, { rac: 1 }).picture);
  const html = await pageOf(exploration);
  expect(html).toMatch(/<figure class="widget"><img .*law of your own/);
  expect(html).not.toContain("data-widget");
});

test.each([
  [{}, { controls: ["tubulim"] }, /"tubulim".*"tubulin"/],
  [{}, { controls: ["mechanism"] }, /is a choice/],
  [{}, { controls: ["timeStep"] }, /engine: "particle"/],
  [{}, { controls: ["catastrophePromotion"] }, /mechanism: "catastrophe"/],
  [{}, { controls: ["stathminBins"] }, /theory: "fluctuating"/],
  [{}, { theory: "noisy" }, /"mean-field" or "fluctuating"/],
  [{ racDeactivationRate: 5 }, {}, /particle/],
  [{}, { controls: "tubulin" }, /must be a list/],
  [{}, { controls: ["michaelisConstant"] }, /has no value/],
  [{}, { rac: 0.5 }, /0, 1 or "feedback"/],
  [{}, { start: "high" }, /"short" or "long"/],
  [{}, { speed: 3 }, /option "speed"/],
  [{ microtubules: 5000 }, {}, /from 1 to 1000/],
])("bad input is refused (%#)", (cell, options, message) => {
  expect(() => explore(parameters(cell), options)).toThrow(message);
});
