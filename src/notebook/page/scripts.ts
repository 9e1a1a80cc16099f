// The code that a page runs. All of it comes from this package, and none from a notebook.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { browserScript, builtFile } from "../package.js";

export interface Script {
  /** The text that runs, which the page's policy names. */
  text: string;
  html: string;
  /** The other packages whose code it holds. */
  packages: string[];
}

/** A script that scripts/bundle.mjs made. */
export function bundledScript(name: string): Script {
  const text = browserScript(name);
  const packages = JSON.parse(readFileSync(builtFile("browser/packages.json"), "utf8"))[name];
  return { text, html: `<script>${text}</script>`, packages };
}

let plotly: Script | undefined;

/** Packed. The page's own script unpacks and runs it. */
export function plotlyScript(): Script {
  if (plotly) return plotly;
  const packed = readFileSync(builtFile("browser/plotly.js.gz"));
  const text = gunzipSync(packed).toString();
  const html = `<script type="application/gzip">${packed.toString("base64")}</script>`;
  return (plotly = { text, html, packages: ["plotly.js-dist"] });
}
