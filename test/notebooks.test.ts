// The five notebooks, executed in the real kernel.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { JSDOM } from "jsdom";
import sharp from "sharp";
import { beforeAll, describe, expect, test } from "vitest";
import { staleOutputs } from "./jupyter/stale.js";
import {
  outputsOf,
  paperNotebooks,
  readJson,
  root,
  scratch,
  stathmin,
  succeeded,
} from "./jupyter/support.js";

const plotlyType = "application/vnd.plotly.v1+json";
const paperFigures = ["1", "2", "3", "4", "5", "s1", "s2", "s3", "s4", "s5", "s6", "s7"].map(
  (id) => `fig-${id}`,
);

const out = scratch();
const committed = (name) => readJson(root, "notebooks", name);
const figuresOf = (notebook) => outputsOf(notebook).filter(({ data }) => data?.[plotlyType]);

beforeAll(() => succeeded(stathmin(["run", "--out", out], root)));

describe.each(paperNotebooks)("%s", (name) => {
  test('is committed with the outputs that it gives (else: "npm start -- --in-place")', () => {
    expect(staleOutputs(committed(name), readJson(out, name))).toEqual([]);
  });

  test("is under 2 MB, and has a PNG for every figure", () => {
    expect(statSync(join(root, "notebooks", name)).size).toBeLessThan(2e6);
    const figures = [committed(name), readJson(out, name)].flatMap(figuresOf);
    expect(figures.length).toBeGreaterThan(0);
    expect(figures.filter(({ data }) => !data["image/png"]).map(({ metadata }) => metadata)).toEqual([]);
  });

  test("takes parameters, is committed with none, and ends with its versions", () => {
    const tags = committed(name)
      .cells.filter(({ cell_type }) => cell_type === "code")
      .map(({ metadata }) => metadata.tags ?? []);
    expect(tags.flat().filter((tag) => tag.endsWith("parameters"))).toEqual(["parameters"]);
    expect(tags.at(-1)).toContain("versions");
  });

  test("has a page under 5 MB, with every figure and no broken equation, that the index leads to", () => {
    const page = name.replace(".ipynb", ".html");
    expect(statSync(join(out, page)).size).toBeLessThan(5e6);
    const html = readFileSync(join(out, page), "utf8");
    expect(html.match(/<figure>/g)).toHaveLength(figuresOf(committed(name)).length);
    // KaTeX paints an unknown command in its colour for errors.
    expect(html.match(/class="katex-error".{200}|mathcolor="#cc0000".{50}/g)).toBeNull();
    expect(readFileSync(join(out, "index.html"), "utf8")).toContain(`href="${page}"`);
  });
});

test.each(paperFigures)("%s is written as SVG and PNG, and as CSV unless it is a drawing", async (name) => {
  const path = join(out, "figures", name);
  const svg = new JSDOM(readFileSync(`${path}.svg`), { contentType: "image/svg+xml" }).window.document;
  expect(svg.querySelectorAll("text").length).toBeGreaterThan(3);
  expect((await sharp(`${path}.png`).metadata()).width).toBeGreaterThan(2000);
  if (svg.querySelector(".xtick")) {
    expect(parse(readFileSync(`${path}.csv`), { bom: true, columns: true }).length).toBeGreaterThan(3);
  }
});

test("claims.json holds each claim once, with a verdict", () => {
  const claims = readJson(out, "claims.json");
  expect(claims.length).toBeGreaterThan(0);
  expect(new Set(claims.map(({ id }) => id)).size).toBe(claims.length);
  for (const claim of claims) {
    expect(Object.keys(claim).sort()).toEqual(["computed", "holds", "id", "published", "statement"]);
    expect(claim.holds, claim.id).toBeTypeOf("boolean");
  }
});
