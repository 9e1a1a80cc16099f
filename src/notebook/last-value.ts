// How the library shows the value that a cell ends on.
import { finishHeldWork } from "./unfinished.js";

/** Shows a value, or resolves to false to have it printed. */
type Presenter = (value: unknown) => Promise<boolean>;

// A global symbol, because the kernel's copy of this package need not be the notebook's.
const key = Symbol.for("stathmin-feedback.presenter");
const shared = globalThis as { [key]?: Presenter };

/** Has a kernel hand `presenter` the value of each cell's last expression. Outside a kernel nothing calls it. */
export function presentLastValues(presenter: Presenter): void {
  shared[key] = presenter;
}

/** Shows what a cell ended on, through the presenter if that takes it. */
export async function showLastValue(value: unknown): Promise<void> {
  // A `show` that was not awaited belongs to this cell too.
  await finishHeldWork();
  if (value === undefined || (await shared[key]?.(value))) return;
  if (value !== null) console.log(value);
}
