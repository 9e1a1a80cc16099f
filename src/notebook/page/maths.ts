// Equations, typeset by the MathJax that JupyterLab has, with its settings.
import { type Font, openSync } from "fontkit";
import { JSDOM } from "jsdom";
import { AssistiveMmlHandler } from "mathjax-full/js/a11y/assistive-mml.js";
import { jsdomAdaptor } from "mathjax-full/js/adaptors/jsdomAdaptor.js";
import type { MmlNode } from "mathjax-full/js/core/MmlTree/MmlNode.js";
import { HTMLHandler } from "mathjax-full/js/handlers/html/HTMLHandler.js";
import { TeX } from "mathjax-full/js/input/tex.js";
import { AllPackages } from "mathjax-full/js/input/tex/AllPackages.js";
import type { ExtendedMetrics, UnknownBBox } from "mathjax-full/js/output/common/OutputJax.js";
import { SVG } from "mathjax-full/js/output/svg.js";
import { SafeHandler } from "mathjax-full/js/ui/safe/SafeHandler.js";

const adaptor = jsdomAdaptor(JSDOM);
const handler = AssistiveMmlHandler(SafeHandler(new HTMLHandler(adaptor)));

/** Of DejaVu Sans' letters, in MathJax's units. It sets them at 0.884 em, and a serif face is a tenth narrower. */
function widthOf(text: string): number | undefined {
  const font = openSync(require.resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")) as Font;
  const { glyphs, advanceWidth } = font.layout(text);
  return glyphs.every(({ id }) => id > 0) ? (0.8 * advanceWidth) / font.unitsPerEm : undefined;
}

/** jsdom measures nothing, so this says what a browser would find. */
class PageOutput extends SVG<HTMLElement, unknown, unknown> {
  /** MathJax would spread `multline` over a million pixels. */
  protected override measureMetrics(): ExtendedMetrics {
    const [em, ex] = [16, 8];
    const scale = ex / em / this.font.params.x_height;
    return { em, ex, scale, containerWidth: 30 * em, lineWidth: 1e6, family: "" };
  }

  override measureTextNode(node: HTMLElement): UnknownBBox {
    const guess = super.measureTextNode(node);
    return { ...guess, w: widthOf(node.textContent!) ?? 0.884 * guess.w };
  }

  /** Letters that MathJax lacks are set in the reader's font, and fitted to the room that they were given. */
  override unknownText(text: string, variant: string): HTMLElement {
    const node = super.unknownText(text, variant);
    node.setAttribute("textLength", (1000 * this.measureTextNode(node).w).toFixed());
    node.setAttribute("lengthAdjust", "spacingAndGlyphs");
    node.setAttribute("style", "white-space:pre");
    return node;
  }
}

/** Has text in another script set as whole words. Letter by letter, Arabic would come apart and run backwards. */
function keepWords({ data: { root } }: { data: { root: MmlNode } }): void {
  root.walkTree((node) => {
    const { kind, attributes, childNodes } = node as MmlNode;
    if (kind === "mtext" && /[^\P{L}\p{Script=Latin}µ]/u.test(childNodes.join(""))) {
      attributes.set("fontfamily", "serif");
    }
  });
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

const dollars = ["$", "$"];
// Every package is loaded already, so \require has nothing to do.
const texOptions = {
  packages: AllPackages,
  inlineMath: [dollars, ["\\(", "\\)"]],
  macros: { require: ["", 1] },
};

/** Typesets the notes of one page, which share their macros and their glyphs. */
export class Typesetter {
  private readonly input = new TeX(texOptions);
  private readonly output = new PageOutput({ fontCache: "global" });
  private readonly page = handler.create(adaptor.document, { InputJax: this.input, OutputJax: this.output });
  private count = 0;

  constructor() {
    this.input.postFilters.add(keepWords);
  }

  /** Replaces the maths in `holder`, and returns what was wrong with any of it. */
  typeset(holder: HTMLElement): string[] {
    this.page.options.elements = [holder];
    this.page.clear().render();
    const equations = [...this.page.math].filter(({ root }) => root);
    this.count += equations.length;
    return equations.flatMap(({ math, root }) => {
      const fault = faultIn(root);
      return fault ? [`the equation ${math.trim().slice(0, 60)} cannot be shown: ${fault}`] : [];
    });
  }

  /** What the page must hold for the equations so far. Both are empty if there are none. */
  needs(): { style: string; glyphs: string } {
    if (this.count === 0) return { style: "", glyphs: "" };
    const style = adaptor.textContent(this.output.styleSheet(this.page) as HTMLElement);
    const glyphs = adaptor.outerHTML(this.output.fontCache.getCache() as HTMLElement);
    return { style, glyphs: `<svg style="display:none">${glyphs}</svg>` };
  }
}
