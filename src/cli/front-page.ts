// What the front page of a run says: the paper's story if the run drew its figures, and else the user's own.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { notesOf, type Output } from "../notebook/document/format.js";
import { parameterCode } from "../notebook/document/inject.js";
import { escapeHtml } from "../notebook/escape.js";
import { figureOf, labelsOf, widgetOf } from "../notebook/page/figures.js";
import { type Entry, type Exhibit, link, type Overview } from "../notebook/page/overview.js";
import { packageRoot } from "../notebook/package.js";
import type { Source } from "./notebooks.js";

export type Executed = Source & { title: string; page: string };

const paperFigures = ["1", "2", "3", "4", "5", "S1", "S2", "S3", "S4", "S5", "S6", "S7"];

const paper =
  'Zeitz and Kierfeld, <a href="https://arxiv.org/abs/1412.2906"><i>Feedback Mechanism for Microtubule Length Regulation by Stathmin Gradients</i></a> (2014)';

const findings = `<p>These pages compute the model of ${paper} afresh.
Stathmin holds back the growth of microtubules, Rac at the cell's edge switches stathmin off, and microtubules that reach the edge switch Rac on.
The paper finds three things.</p>
<ol>
<li><b>Stathmin is a switch.</b> More of it takes microtubules from long to short, and steeply so if it acts by sequestering tubulin.</li>
<li><b>Rac at the edge makes a gradient of stathmin,</b> and with it two populations of microtubules: short ones, and long ones near the edge.</li>
<li><b>With feedback the cell can be bistable.</b> When microtubules activate Rac themselves, one cell can stay either short or long.
At the paper's parameters this happens if stathmin sequesters tubulin, and not if it promotes catastrophes.</li>
</ol>`;

export const outputsOf = ({ notebook }: Source): Output[] =>
  notebook.cells.flatMap(({ outputs }) => outputs ?? []);

/** A user's own notebook may well name a figure fig-1. */
const isOurs = ({ stem }: Source): boolean => existsSync(join(packageRoot, "notebooks", `${stem}.ipynb`));

function figuresOf(run: Executed): Exhibit[] {
  return outputsOf(run)
    .filter(figureOf)
    .map((output) => ({ output, page: run.page, label: labelsOf(output).name ?? run.title }));
}

function papersFigures(runs: Executed[]): Exhibit[] {
  const drawn = runs.filter(isOurs).flatMap(figuresOf);
  return paperFigures.flatMap((number) => {
    const exhibit = drawn.find(({ label }) => label === `fig-${number.toLowerCase()}`);
    return exhibit ? [{ ...exhibit, label: `Fig. ${number}` }] : [];
  });
}

/** Those with a name, or else the first. */
function ownFigures(run: Executed): Exhibit[] {
  const all = figuresOf(run);
  const named = all.filter(({ output }) => labelsOf(output).name);
  return named.length > 0 ? named : all.slice(0, 1);
}

/** The first live cell, or better the first with feedback, which has a switch to flip. */
function liveCell(runs: Executed[]): Exhibit | undefined {
  const all = runs.flatMap((run) =>
    outputsOf(run)
      .filter((output) => widgetOf(output)?.script)
      .map((output) => ({ output, page: run.page, label: "The live cell" })),
  );
  return all.find(({ output }) => Object(widgetOf(output)!.data).rac === "feedback") ?? all[0];
}

function overridesHtml(runs: Executed[]): string {
  const codes = new Set(runs.flatMap(({ notebook }) => parameterCode(notebook) || []));
  if (codes.size === 0) return "";
  const listed = [...codes].map((code) => `<pre>${escapeHtml(code)}</pre>`);
  return `<p><b>This run does not use the paper's parameters throughout.</b> It sets:</p>${listed.join("")}`;
}

function claimsHtml(runs: Executed[]): string {
  const audit = runs.find(({ stem }) => stem === "what-holds");
  if (audit) {
    const where = link(audit.page, "every claim, with our result and the reason for any difference");
    return `<h2>What holds</h2><p>We set the paper's statements beside what this code computes: see ${where}.</p>`;
  }
  const claiming = runs.filter((run) => outputsOf(run).some((output) => notesOf(output).rows));
  if (claiming.length === 0) return "";
  return `<h2>Claims</h2><p>There are tables of claims in ${claiming.map(({ page, title }) => link(page, title)).join(", ")}.</p>`;
}

export function frontPageOf(runs: Executed[], entries: Entry[]): Overview {
  const common = { live: liveCell(runs), conclusion: claimsHtml(runs), entries };
  const figures = papersFigures(runs);
  if (figures.length > 0) {
    const title = "How stathmin and Rac set the length of microtubules";
    return { ...common, title, introduction: findings + overridesHtml(runs), figures };
  }
  return {
    ...common,
    title: runs.length === 1 ? runs[0].title : "Results",
    introduction: `<p>Computed with a library for the model of ${paper}.</p>${overridesHtml(runs)}`,
    figures: runs.flatMap(ownFigures),
  };
}
