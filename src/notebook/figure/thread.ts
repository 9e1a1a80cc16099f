// Plotly draws in a thread of its own, which can load ahead of time and be stopped at any moment.
import type { Piscina } from "piscina";
import { builtFile } from "../package.js";
import type { Drawing, Order, outline } from "./worker.js";

let thread: Promise<Piscina> | undefined;

async function startThread(): Promise<Piscina> {
  const { Piscina } = await import("piscina");
  const filename = builtFile("notebook/figure/worker.js");
  const options = { filename, name: "draw", minThreads: 1, maxThreads: 1 };
  return new Piscina({ ...options, execArgv: [], recordTiming: false });
}

/** Figures are drawn one at a time, in the order of the calls. */
export async function drawInThread(order: Order, signal?: AbortSignal): Promise<Drawing> {
  return (await (thread ??= startThread())).run(order, { signal });
}

export async function outlineInThread(
  svg: string,
  signal?: AbortSignal,
): Promise<ReturnType<typeof outline>> {
  return (await (thread ??= startThread())).run(svg, { name: "outline", signal });
}

/** Loads and exercises Plotly in the background, so that the first figure comes as fast as the others. */
export function warmUp(): void {
  const data = [{ y: [1, 2], mode: "lines+markers", name: "a<sub>b</sub>", error_y: { array: [1, 1] } }];
  // A real figure will meet the same fault, and report it.
  drawInThread({ figure: { data, layout: { showlegend: true } } }).catch(() => {});
}
