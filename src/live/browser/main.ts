// The live cell's script. A page or JupyterLab calls what it registers, with an output's data.
import { checkSetup, type Setup, widgetName } from "../setup.js";
import { element } from "./inputs.js";
import { LiveCell } from "./live-cell.js";
import { style } from "./style.js";

function start(holder: HTMLElement, { cell, ...options }: Setup): void {
  const live = new LiveCell(checkSetup(cell, options));
  // JupyterLab would take the arrow keys for its own commands.
  holder.dataset.lmSuppressShortcuts = "true";
  holder.attachShadow({ mode: "open" }).append(element("style", {}, style), live.element);
}

const page = window as unknown as { stathminWidgets?: object };
page.stathminWidgets = { ...page.stathminWidgets, [widgetName]: start };
