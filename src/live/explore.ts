import type { Cell } from "../core/model/cell.js";
import { pictureOf } from "./drawing/picture.js";
import { checkSetup, type ExploreOptions, type Setup, widgetName } from "./setup.js";

/** A live cell, as `show` takes it. */
export interface Exploration {
  widget: typeof widgetName;
  /** What a browser starts from. Null for a cell that cannot run there. */
  data: Setup | null;
  /** An SVG, for viewers that run no script. */
  picture: string;
  caption: string;
  note?: string;
}

const caption =
  "One simulated cell. Microtubules grow and collapse in the gradient of active stathmin, and Rac sits at the edge. " +
  "The charts show its course, its lengths under the theory's curve, and its place among the theory's steady states, " +
  "of which the dashed ones are unstable.";

const invitation = " Does a Rac pulse switch the cell for good?";

const lawNote = "This cell has a law of your own, which a browser does not run. It is shown as a picture.";

/**
 * The cell alive, with sliders, for `show`. It runs in the reader's browser, and so also in an exported page.
 * @example await show(explore(parameters({ stathminRatio: 0.46, microtubules: 10 }), { controls: ["stathminRatio"] }));
 */
export function explore(cell: Cell, options: ExploreOptions = {}): Exploration {
  const setup = checkSetup(cell, options);
  const isPulsed = setup.rac === "feedback" && setup.start === "short";
  const picture = pictureOf(setup, isPulsed);
  const still = { widget: widgetName, picture, caption: isPulsed ? caption + invitation : caption } as const;
  return setup.cell.law ? { ...still, data: null, note: lawNote } : { ...still, data: setup };
}

export function isExploration(value: unknown): value is Exploration {
  const { widget, picture } = Object(value);
  return widget === widgetName && typeof picture === "string";
}
