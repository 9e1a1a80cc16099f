// Plotly in jsdom, so that a static figure needs no browser.
import { readFileSync } from "node:fs";
import { type DOMWindow, JSDOM, VirtualConsole } from "jsdom";
import { plotlyFile } from "../package.js";
import { addCanvas } from "./canvas.js";
import { compile, type Compiled } from "../compiled.js";
import { addGeometry } from "./geometry.js";
import { addQuickSelectors } from "./selectors.js";

/**
 * Runs Plotly with the window's names as arguments. In a context of its own, each use of a global
 * such as `Math` would be a call out of the JavaScript engine.
 */
export function loadPlotly(window: DOMWindow): Compiled {
  const shadowed = ["navigator", "process", "module", "console", "Event", "CustomEvent"];
  const isLacking = (name: string): boolean => /^[a-z]\w*$/i.test(name) && !(name in globalThis);
  // A page with no origin has no storage, and asking for it throws.
  const lacking = Object.getOwnPropertyNames(window).filter(
    (name) => isLacking(name) && !/Storage$/.test(name),
  );
  const names = [...new Set([...lacking, ...shadowed])];
  const source = `(function (${names}) {${readFileSync(plotlyFile(), "utf8")}\n})`;
  const compiled = compile(source, plotlyFile());
  const values = names.map((name) => window[name]);
  compiled.script.runInThisContext().apply(window, values);
  return compiled;
}

export function openWindow(): DOMWindow {
  const { window } = new JSDOM("<!doctype html>", { virtualConsole: new VirtualConsole() });
  window.URL.createObjectURL = () => "";
  addGeometry(window);
  addCanvas(window);
  addQuickSelectors(window);
  return window;
}
