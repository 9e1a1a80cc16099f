// Equations, typeset by the MathJax that JupyterLab has, with its settings.
import { JSDOM } from "jsdom";
import { AssistiveMmlHandler } from "mathjax-full/js/a11y/assistive-mml.js";
import { jsdomAdaptor } from "mathjax-full/js/adaptors/jsdomAdaptor.js";
import type { MmlNode } from "mathjax-full/js/core/MmlTree/MmlNode.js";
import { HTMLHandler } from "mathjax-full/js/handlers/html/HTMLHandler.js";
import { TeX } from "mathjax-full/js/input/tex.js";
import { AllPackages } from "mathjax-full/js/input/tex/AllPackages.js";
import type { ExtendedMetrics } from "mathjax-full/js/output/common/OutputJax.js";
import { SVG } from "mathjax-full/js/output/svg.js";
import { SafeHandler } from "mathjax-full/js/ui/safe/SafeHandler.js";

/** Typesets the notes of one page, which share their macros and their glyphs. */
export interface Typesetter {
  /** Replaces the maths in `holder`, and returns what was wrong with any of it. */
  typeset(holder: HTMLElement): string[];
  /** What the page must hold for the equations so far. Both are empty if there are none. */
  needs(): { style: string; glyphs: string };
}

const adaptor = jsdomAdaptor(JSDOM);
const handler = AssistiveMmlHandler(SafeHandler(new HTMLHandler(adaptor)));

/** jsdom measures nothing, and MathJax would spread `multline` over a million pixels. */
class PageOutput extends SVG<unknown, unknown, unknown> {
  protected override measureMetrics(): ExtendedMetrics {
    const [em, ex] = [16, 8];
    const scale = ex / em / this.font.params.x_height;
    return { em, ex, scale, containerWidth: 30 * em, lineWidth: 1e6, family: "" };
  }
}

function faultIn(root: MmlNode): string | undefined {
  let fault: string | undefined;
  root.walkTree((node) => {
    const { kind, attributes, childNodes } = node as MmlNode;
    if (kind === "merror") fault ??= String(attributes.get("data-mjx-error"));
    if (kind !== "mtext") return;
    const text = childNodes.join("");
    if (attributes.get("mathcolor") === "red" && text.includes("\\")) fault ??= "it has an unknown command";
    if (text.includes("???")) fault ??= "it refers to no equation that has a \\tag";
  });
  return fault;
}

export function newTypesetter(): Typesetter {
  const input = new TeX({
    packages: AllPackages,
    inlineMath: [
      ["$", "$"],
      ["\\(", "\\)"],
    ],
    // Every package is loaded already.
    macros: { require: ["", 1] },
  });
  const output = new PageOutput({ fontCache: "global" });
  const page = handler.create(adaptor.document, { InputJax: input, OutputJax: output });
  let count = 0;
  return {
    typeset(holder) {
      page.options.elements = [holder];
      page.clear().render();
      const equations = [...page.math].filter(({ root }) => root);
      count += equations.length;
      return equations.flatMap(({ math, root }) => {
        const fault = faultIn(root);
        return fault ? [`the equation ${math.trim().slice(0, 60)} cannot be shown: ${fault}`] : [];
      });
    },
    needs() {
      if (count === 0) return { style: "", glyphs: "" };
      const style = adaptor.textContent(output.styleSheet(page) as HTMLElement);
      const glyphs = adaptor.outerHTML(output.fontCache.getCache() as HTMLElement);
      return { style, glyphs: `<svg style="display:none">${glyphs}</svg>` };
    },
  };
}
