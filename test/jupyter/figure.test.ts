import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { JSDOM } from "jsdom";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { figureCsv } from "../../src/jupyter/figure/data.js";
import { plainFigure, rounded } from "../../src/jupyter/figure/figure.js";
import { publishFigure } from "../../src/jupyter/figure/publish.js";
import { drawSvg } from "../../src/jupyter/figure/svg.js";
import { contour, heatmap, panels, slider } from "./figures.js";
import { scratch } from "./support.js";

describe("a static figure", () => {
  test.each(Object.entries({ panels, heatmap, contour, slider }))(
    "%s is under 150 kB, is written as three files, and has the same bytes each time",
    async (name, figure) => {
      const out = scratch();
      const bundle = await publishFigure(plainFigure(figure), { name }, out);
      expect(JSON.stringify(bundle).length).toBeLessThan(150_000);
      const read = (extension) => readFileSync(join(out, "figures", `${name}.${extension}`));
      const files = ["svg", "png", "csv"].map(read);
      expect((await sharp(files[1]).metadata()).width).toBe(3 * (figure.layout.width ?? 700));
      expect(await publishFigure(plainFigure(figure), { name }, out)).toEqual(bundle);
      expect(
        ["svg", "png", "csv"].map((extension, index) => read(extension).equals(files[index])),
      ).not.toContain(false);
    },
  );

  test("gives each legend entry the room that its text needs", async () => {
    const legendWidth = async (name) => {
      const svg = await drawSvg({ data: [{ y: [1], name }], layout: { showlegend: true } });
      return Number(JSDOM.fragment(svg).querySelector(".legend .bg").getAttribute("width"));
    };
    // DejaVu Sans gives W 2025 and i 569 of its 2048 units, and the legend's font is 12 px.
    const difference = (await legendWidth("W".repeat(10))) - (await legendWidth("i".repeat(10)));
    expect(Math.abs(difference - (10 * 12 * (2025 - 569)) / 2048)).toBeLessThan(2);
  });

  test("has the titles that were given as plain text", async () => {
    const data = [{ type: "heatmap", z: [[1]], colorbar: { title: "Depth" } }];
    const svg = await drawSvg(plainFigure({ data, layout: { title: "Top", xaxis: { title: "Across" } } }));
    for (const title of ["Depth", "Top", "Across"]) expect(svg).toContain(`>${title}</text>`);
  });

  test("keeps the cells of a heatmap flat", async () => {
    const margin = { l: 0, r: 0, t: 0, b: 0 };
    const figure = { data: [{ type: "heatmap", z: [[0, 1]], showscale: false }], layout: { margin } };
    const { data } = await publishFigure(figure, {}, scratch());
    const row = await sharp(Buffer.from(data["image/png"], "base64"))
      .extract({ left: 20, top: 100, width: 660, height: 1 })
      .raw()
      .toBuffer();
    expect(new Set(row.toString("hex").match(/.{6}/g)).size).toBe(2);
  });

  test("that needs a browser leaves the live figure, a note and no older picture", async () => {
    const out = scratch({ "figures/cloud.png": "older" });
    const figure = plainFigure({ data: [{ type: "scatter3d", x: [1], y: [2], z: [3] }] });
    const { data } = await publishFigure(figure, { name: "cloud" }, out);
    expect(data["application/vnd.plotly.v1+json"]).toEqual(figure);
    expect(data["text/html"]).toMatch(/no static image: only a browser can draw a scatter3d.*<script>/);
    expect(["png", "csv"].map((type) => existsSync(join(out, "figures", `cloud.${type}`)))).toEqual([
      false,
      true,
    ]);
  });
});

describe("a figure's numbers", () => {
  const rowsOf = (figure) => parse(figureCsv(plainFigure(figure)), { bom: true, columns: true, cast: true });

  test("come a point a row, with plain labels and error bars", () => {
    const trace = { name: "<i>s</i><sub>λ</sub>", x: [1, 2], y: [3, 4], error_y: { array: [0.1, 0.2] } };
    const rows = rowsOf({ data: [trace], layout: { xaxis: { title: { text: "x (µm)" } } } });
    expect(rows[1]).toEqual({
      trace: 1,
      name: "s_λ",
      "x axis": "x (µm)",
      "y axis": "",
      x: 2,
      y: 4,
      "y error": 0.2,
    });
  });

  test("place each value of a grid", () => {
    const rows = rowsOf({
      data: [
        {
          type: "heatmap",
          x: [10, 20],
          z: [
            [1, 2],
            [3, 4],
          ],
        },
      ],
    });
    expect(rows.map(({ x, y, z }) => [x, y, z]).join(" ")).toBe("10,0,1 20,0,2 10,1,3 20,1,4");
  });

  test("cover every position of a slider, whether it plays frames or restyles", () => {
    expect(rowsOf(slider).find(({ step }, index) => step === 3 && index % 200 === 100).y).toBeCloseTo(
      (100 / 199) ** 3,
      12,
    );
    const steps = [{ label: "up", method: "restyle", args: [{ y: [[7]] }, [0]] }];
    const rows = rowsOf({ data: [{ x: [1], y: [2] }], layout: { sliders: [{ steps }] } });
    expect(rows.at(-1)).toMatchObject({ step: "up", x: 1, y: 7 });
  });

  test("are none for a drawing", () => {
    const hidden = { visible: false };
    expect(figureCsv({ data: [{ x: [1], y: [1] }], layout: { xaxis: hidden, yaxis: hidden } })).toBeNull();
  });

  test("are rounded in a notebook, but never so far that close values merge", () => {
    expect(rounded([Math.PI, 0, null])).toEqual([3.141593, 0, null]);
    expect(rounded([1e9 + 0.25, 1e9 + 0.5])).toEqual([1e9 + 0.25, 1e9 + 0.5]);
  });
});
