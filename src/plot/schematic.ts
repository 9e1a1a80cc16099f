import { colors, type Layer } from "./layers.js";
import { font, type Figure } from "./panels.js";

type Place = { x: number; y: number };

function markers(name: string, places: Place[], symbol: string, color: string): Layer {
  const [x, y] = [places.map(({ x }) => x), places.map(({ y }) => y)];
  return {
    type: "scatter",
    mode: "markers",
    name,
    hoverinfo: "skip",
    marker: { symbol, color, size: 8 },
    x,
    y,
  };
}

/** The feedback loop, the two things that stathmin may do, and the one-dimensional cell. */
export function schematic(): Figure {
  const [shapes, annotations]: Layer[][] = [[], []];
  const text = (x: number, y: number, words: string, more: Layer = {}): number =>
    annotations.push({ x, y, text: words, showarrow: false, font: { size: 12 }, ...more });
  const title = (x: number, y: number, words: string): number =>
    text(x, y, `<b>${words}</b>`, { xanchor: "left", font });
  const shape = (type: string, [x0, y0, x1, y1]: number[], color: string, more: Layer = {}): number =>
    shapes.push({ type, x0, y0, x1, y1, line: { color, width: 2 }, ...more });
  const box = (x: number, y: number, words: string, color: string, half = 58): void => {
    shape("rect", [x - half, y - 17, x + half, y + 17], color);
    text(x, y, words, { font });
  };
  const head = {
    showarrow: true,
    axref: "x",
    ayref: "y",
    arrowhead: 2,
    arrowwidth: 2,
    arrowcolor: colors.black,
  };
  const arrow = (ax: number, ay: number, x: number, y: number): number => text(x, y, "", { ...head, ax, ay });
  const bar = (fromX: number, fromY: number, x: number, y: number): void => {
    const scale = 9 / Math.hypot(x - fromX, y - fromY);
    const [across, up] = [(fromY - y) * scale, (x - fromX) * scale];
    shape("line", [fromX, fromY, x, y], colors.black);
    shape("line", [x - across, y - up, x + across, y + up], colors.black);
  };

  title(20, 482, "A  Two inhibitions make a positive loop");
  box(95, 425, "microtubules", colors.green);
  box(335, 425, "Rac1", colors.red);
  box(215, 315, "stathmin", colors.blue);
  arrow(157, 425, 273, 425);
  text(215, 442, "contact activates");
  bar(325, 404, 255, 342);
  text(355, 362, "phosphorylates");
  bar(178, 337, 108, 399);
  text(82, 358, "inhibits growth");

  title(470, 482, "B  Two ways in which stathmin may act");
  box(530, 370, "stathmin", colors.blue, 48);
  box(770, 425, "less free tubulin: v<sub>+</sub> falls", colors.green, 105);
  box(770, 315, "more catastrophes: ω<sub>c</sub> rises", colors.green, 105);
  arrow(560, 391, 660, 423);
  text(562, 432, "sequestering,<br>2 T + S ⇌ ST<sub>2</sub>");
  arrow(560, 349, 660, 317);
  text(570, 312, "catastrophe<br>promotion");

  title(20, 255, "C  The cell in one dimension");
  shape("rect", [800, 62, 830, 212], colors.red, {
    fillcolor: "#f9dfcc",
    line: { width: 0 },
    layer: "below",
  });
  shape("rect", [60, 62, 830, 212], colors.black);
  shape("rect", [60, 179, 806, 185], colors.green, { fillcolor: colors.green });
  shape("rect", [60, 134, 400, 140], colors.green, { fillcolor: colors.green });
  shape("rect", [60, 89, 400, 95], colors.green);
  arrow(408, 137, 448, 137);
  text(454, 137, "grows at v<sub>+</sub>, until a catastrophe (ω<sub>c</sub>)", { xanchor: "left" });
  arrow(448, 92, 408, 92);
  text(454, 92, "shrinks at v<sub>−</sub>, until a rescue (ω<sub>r</sub>)", { xanchor: "left" });
  text(60, 49, "x = 0");
  text(782, 49, "L − δ");
  text(836, 49, "L");
  text(300, 226, "region I: stathmin diffuses (D) and is reactivated (k<sub>on,S</sub>)");
  text(
    745,
    235,
    "region II: Rac goes on (k<sub>on,R</sub>) and off (k<sub>off,R</sub>),<br>and deactivates stathmin (r<sub>on</sub> k<sub>off,S</sub>)",
  );

  // Evenly scattered dots, of which more are inactive towards the edge.
  const dots = Array.from({ length: 60 }, (_, index) => ({
    x: 72 + 12.2 * index,
    y: [74, 160, 114, 200][index % 4] + 5 * Math.sin(index),
    active: (index * 0.618) % 1 > 0.08 + 0.6 * (index / 60) ** 3,
  }));
  const active = dots.filter((dot) => dot.active);
  const inactive = dots.filter((dot) => !dot.active);
  const atEdge = (...heights: number[]): Place[] => heights.map((y) => ({ x: 819, y }));

  return {
    data: [
      markers("active stathmin", active, "circle", colors.blue),
      markers("inactive stathmin", inactive, "circle-open", colors.blue),
      markers("active Rac1", atEdge(78, 126, 150, 198), "diamond", colors.red),
      markers("inactive Rac1", atEdge(102, 174), "diamond-open", colors.red),
    ],
    layout: {
      width: 900,
      height: 500,
      font,
      shapes,
      annotations,
      paper_bgcolor: "white",
      plot_bgcolor: "white",
      margin: { l: 0, r: 0, t: 0, b: 0, autoexpand: false },
      xaxis: { visible: false, fixedrange: true, range: [0, 900] },
      yaxis: { visible: false, fixedrange: true, range: [0, 500] },
      legend: { orientation: "h", x: 0.5, xanchor: "center", y: 0.01, yanchor: "bottom" },
    },
  };
}
