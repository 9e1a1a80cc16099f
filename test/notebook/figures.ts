// Figures that use what the notebooks use, and what users may.
const range = (count, at) => Array.from({ length: count }, (_, index) => at(index / (count - 1)));
const x = range(200, (t) => t);
const font = { family: "DejaVu Sans, Verdana, sans-serif", size: 13 };
const title = (text) => ({ title: { text } });

export const panels = {
  data: [
    {
      x,
      y: x.map((t) => 10 / (1 + Math.exp(40 * (t - 0.45)))),
      name: "mean field, <i>r</i><sub>on</sub> = 1",
    },
    { x, y: x.map((t) => 10 / (1 + Math.exp(25 * (t - 0.4)))), name: "fluctuating, λ<sup>−1</sup>" },
    {
      x: range(12, (t) => t),
      y: range(12, (t) => 10 / (1 + Math.exp(25 * (t - 0.4)))),
      error_y: { array: range(12, () => 0.4) },
      mode: "markers",
      name: "simulation",
    },
    {
      x: [0.5, 0.6, 0.6, 0.5],
      y: [0, 0, 4, 4],
      fill: "toself",
      fillpattern: { shape: "/" },
      mode: "none",
      name: "band",
    },
    { x, y: x.map((t) => Math.exp(-8 * t)), xaxis: "x2", yaxis: "y2", name: "decay", legend: "legend2" },
    { x, y: x.map((t) => Math.sin(9 * t)), xaxis: "x3", yaxis: "y3", showlegend: false },
  ],
  layout: {
    width: 860,
    height: 460,
    font,
    xaxis: { domain: [0, 0.55], ...title("stathmin ratio <i>s</i>") },
    yaxis: title("⟨<i>x</i><sub>+</sub>⟩ (µm)"),
    xaxis2: { domain: [0.68, 1], anchor: "y2", ...title("<i>x</i> (µm)") },
    yaxis2: { anchor: "x2", type: "log", exponentformat: "power", ...title("density (1/µm)") },
    xaxis3: { domain: [0.38, 0.53], anchor: "y3" },
    yaxis3: { domain: [0.65, 0.95], anchor: "x3" },
    legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", borderwidth: 1 },
    legend2: { x: 0.99, xanchor: "right", y: 0.98, borderwidth: 1 },
    shapes: [{ type: "line", x0: 0.45, x1: 0.45, y0: 0, y1: 10, line: { dash: "dot" } }],
    annotations: [
      {
        x: 0.45,
        y: 5,
        ax: -80,
        ay: 40,
        text: "switch at <i>s</i><sub>λ</sub><br>two lines",
        arrowhead: 2,
        bordercolor: "black",
      },
    ],
  },
};

const grid = range(30, (a) => range(40, (b) => Math.sin(5 * a) * Math.cos(6 * b)));
export const heatmap = { data: [{ type: "heatmap", z: grid, colorbar: title("height") }], layout: { font } };
export const contour = {
  data: [{ type: "contour", z: grid, contours: { showlabels: true } }],
  layout: { font },
};

const powers = [1, 2, 3];
export const slider = {
  data: [{ x, y: x }],
  frames: powers.map((n) => ({ name: `${n}`, data: [{ y: x.map((t) => t ** n) }] })),
  layout: {
    font,
    sliders: [
      {
        currentvalue: { prefix: "power " },
        steps: powers.map((n) => ({
          label: `${n}`,
          method: "animate",
          args: [[`${n}`], { mode: "immediate", frame: { duration: 0 }, transition: { duration: 0 } }],
        })),
      },
    ],
  },
};
