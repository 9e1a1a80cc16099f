// The layout that Figs. S2, 3, S5 and S7 share.
import { checkNames } from "../core/input/checks.js";
import { significant } from "../core/input/digits.js";
import { originOf } from "../core/model/origin.js";
import type { Theory } from "../core/model/theories.js";
import { groupBy } from "../core/numerics/group-by.js";
import type { SweepRow } from "../core/simulation/simulator.js";
import { criticalRatios } from "../core/theory/critical-ratios.js";
import { steadyState } from "../core/theory/steady-state.js";
import { chartPanels, figureOf } from "../plot/chart/chart.js";
import { labelOf, type Datum } from "../plot/chart/columns.js";
import type { Note } from "../plot/chart/options.js";
import { band, mark, shade, type Layer } from "../plot/layers.js";
import { flatten, inset, type Figure, type Panel } from "../plot/panels.js";

export interface SwitchRows {
  /** A scan of `steadyState`, and a sweep, over `mechanism`, `rac` and `stathminRatio`. */
  theory: readonly object[];
  runs: readonly SweepRow[];
  /** A few runs for each mechanism, whose distributions go above the panel. */
  insets?: readonly SweepRow[];
  /** A scan of `bimodalWindow` over `mechanism`, to be shaded. */
  bimodal?: readonly { lower?: number; upper?: number }[];
  /** As in `plot.chart`. */
  notes?: readonly Note[];
}

const letters = "abcdefgh";

/** A run's histogram, under the figure's theory and the run's own. */
function insetOf(run: SweepRow, index: number, theory?: Theory): Panel {
  const { parameters: cell } = run;
  const rac = run.rac.mean;
  const theories = new Set([theory, originOf(run)!.options.theory ?? theory]);
  const lines = [...theories].map((each) => steadyState(cell, { rac, theory: each }));
  const [{ layers }] = chartPanels([{ x: "x", y: "density", color: "rac", lines, points: run }]);
  const finer = flatten(layers).map((layer) =>
    layer.marker
      ? {
          ...layer,
          marker: { ...layer.marker, size: 4 },
          error_y: layer.error_y && { ...layer.error_y, width: 1 },
        }
      : { ...layer, line: { ...(layer.line as Layer), width: 1.5 } },
  );
  return inset(`(${letters[index]}) s = ${significant(cell.stathminRatio, 3)}`, finer);
}

/** Between the theory's curves without and with Rac. */
function hatching(curves: Datum[][]): Layer | null {
  if (curves.length !== 2) return null;
  const [ratios, lower, upper] = [
    curves[0].map(({ fields }) => fields.stathminRatio as number),
    ...curves.map((curve) => curve.map(({ fields }) => fields.meanLength as number)),
  ];
  return band(ratios, lower, upper, { name: "change by Rac", color: "grey", hatched: true });
}

/**
 * Mean length against stathmin with a panel for each mechanism, as the paper draws it.
 * @example paper.switchFigure({ theory, runs, insets })
 */
export function switchFigure(rows: SwitchRows): Figure {
  checkNames("set of rows", rows, ["theory", "runs", "insets", "bimodal", "notes"]);
  const { theory, runs, insets = [], bimodal = [], notes } = rows;
  const list = chartPanels([
    {
      x: "stathminRatio",
      y: "meanLength",
      color: "rac",
      panel: "mechanism",
      lines: theory,
      points: runs,
      notes,
    },
  ]);
  return figureOf(
    list.map((panel) => {
      const lines = panel.data.filter(({ settings }) => !settings.engine);
      const { cell, options } = originOf(lines[0].fields)!;
      const { theory: kind, rac } = options;
      const curves = groupBy(lines, (datum) => [labelOf(datum, "rac")]);
      const own = insets.filter((run) => run.parameters.mechanism === cell.mechanism);
      const { lower, upper } = bimodal.find((row) => originOf(row)?.cell.mechanism === cell.mechanism) ?? {};
      const critical =
        curves.length === 1 ? criticalRatios(cell, { rac: rac as number, theory: kind }) : null;
      const marks = own.map(({ parameters: { stathminRatio } }, index) => {
        const isSwitch = Math.abs(stathminRatio / (critical?.switchRatio ?? NaN) - 1) < 1e-3;
        return mark(stathminRatio, isSwitch ? "s<sub>λ</sub>" : letters[index]);
      });
      const window = lower === undefined ? null : shade({ lower, upper }, { name: "two populations" });
      const range = [lines[0], lines.at(-1)!].map(({ fields }) => fields.stathminRatio as number);
      return {
        ...panel,
        x: { ...(panel.x as { title: string }), range },
        layers: [hatching(curves), panel.layers, window, marks, mark(critical?.stallRatio, "s<sub>v</sub>")],
        insets: own.map((run, index) => insetOf(run, index, kind)),
      };
    }),
  );
}
