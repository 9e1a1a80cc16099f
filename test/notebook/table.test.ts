import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { tableBundle, tableCsv } from "../../src/notebook/table.js";
import { tidyRows } from "../../src/plot/tidy.js";

const cellsOf = (rows) =>
  String(tableBundle(rows, {}).data["text/plain"])
    .split("\n")
    .map((line) => line.split(/ {2,}/));

test.each([
  [0.45312345, "0.4531"],
  [-12.3456, "-12.35"],
  [20_000, "20000"],
  [1.23456e-7, "1.235e-7"],
  [0, "0"],
  [null, "–"],
  [{ mean: 1.23456, standardError: 0.01234 }, "1.235 ± 0.012"],
  [{ mean: 1.23456, standardError: null }, "1.235"],
  [[0.123456, 2], "0.1235, 2"],
])("%j reads %s", (value, text) => {
  expect(cellsOf([{ value }])).toEqual([["value"], [text]]);
});

const sweep = [0.3, 0.4].map((stathminRatio) => ({
  parameters: { stathminRatio, a: 1, b: 2, c: 3, d: 4 },
  meanLength: { mean: 10 * stathminRatio, standardError: 0.5 },
  histogram: { x: Array(50).fill(1) },
  perSystem: [{ rac: 1 }],
  warnings: stathminRatio > 0.3 ? [{ code: "drift", message: "It drifts." }] : [],
}));

test("a sweep shows what varies, its estimates and its warnings, but no curves", () => {
  expect(cellsOf(tidyRows(sweep))).toEqual([
    ["stathminRatio", "meanLength", "warnings"],
    ["0.3", "3 ± 0.5"],
    ["0.4", "4 ± 0.5", "It drifts."],
  ]);
});

test("a CSV gives an estimate two columns, and every digit", () => {
  const csv = tableCsv([{ length: { mean: Math.PI, standardError: 0.1 } }]);
  expect(parse(csv, { bom: true, cast: true })).toEqual([
    ["length", "length error"],
    [Math.PI, 0.1],
  ]);
});

test("text in a CSV is no formula, and a negative number is still a number", () => {
  const csv = tableCsv([{ "=a": "=1+1", b: " @c", c: -1, d: "x;=y" }]);
  expect(csv).toBe("\ufeff'=a,b,c,d\n'=1+1,' @c,-1,\"x;=y\"\n");
});

test("a style stresses rows and hides columns, and the metadata keep them all", () => {
  const rows = [true, false].map((holds) => ({ id: "secret", holds }));
  const style = { stressed: ({ holds }) => !holds, visible: ({ holds }) => ({ holds }) };
  const { data, metadata } = tableBundle(rows, { name: "claims" }, style);
  const [, holding, failing] = String(data["text/html"]).split("<tr>").slice(1);
  expect([holding, failing].map((row) => row.includes("background"))).toEqual([false, true]);
  expect(data["text/html"]).not.toContain("secret");
  expect(metadata.stathmin.rows).toEqual(rows);
});

test("a caption, a heading and a value stay text", () => {
  const html = tableBundle([{ "<b>": "<img>" }], { caption: "<i>Mine" }).data["text/html"];
  expect(html).toContain("Mine");
  expect(html).not.toMatch(/<(b|i|img)>/);
});

test("a long table says that it is cut, and its CSV is whole", () => {
  const rows = Array.from({ length: 600 }, (_, index) => ({ index }));
  expect(cellsOf(rows)[0]).toEqual(["The first 500 of 600 rows."]);
  expect(parse(tableCsv(rows), { bom: true })).toHaveLength(601);
});
