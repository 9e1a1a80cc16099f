// What differs between two executed notebooks.
import { diffWords } from "diff";
import { probit } from "simple-statistics";
import { significant } from "../../core/input/digits.js";
import { studentLimit } from "../../core/numerics/survival.js";
import { orderedJson } from "../../files/text.js";
import { hasTag, joined, type Notebook, type NotebookCell } from "../document/format.js";
import { parameterCode } from "../document/inject.js";
import { list, record } from "../figure/attributes.js";
import { type Result, resultsOf, type Series, type Value } from "./results.js";

/** From the best to the worst. The last two mean that a result was not reproduced. */
export const grades = [
  "the same",
  "the same numbers, in other words or colours",
  "the same within its errors",
  "another random draw, with no errors to judge it by",
  "new",
  "changed",
  "gone",
] as const;
const [same, restyled, withinErrors, redrawn, added, changed, gone] = grades;
type Grade = (typeof grades)[number];

export interface Pair<Item> {
  before?: Item;
  after?: Item;
}

export interface Outcome extends Pair<Result> {
  title: string;
  grade: Grade;
  differences: (Pair<Value> & { series: string; grade: Grade })[];
}

export interface Comparison {
  /** Such as "tubulin: 19.4 → 12". */
  parameters: string[];
  versions: string[];
  edits: (Pair<string> & { title: string })[];
  outcomes: Outcome[];
}

export const isFailure = ({ grade }: { grade: Grade }): boolean => grade === changed || grade === gone;

const worst = (all: Grade[]): Grade => grades.findLast((grade) => all.includes(grade)) ?? same;

/** Pairs the items that pass the first test, then those of the rest that pass the next. What is only `before` comes last. */
function paired<Item>(
  before: Item[],
  after: Item[],
  tests: ((old: Item, now: Item) => boolean)[],
): Pair<Item>[] {
  const left = new Set(before);
  const pairs: Pair<Item>[] = after.map((item) => ({ after: item }));
  for (const test of tests) {
    for (const pair of pairs) {
      pair.before ??= [...left].find((item) => test(item, pair.after!));
      left.delete(pair.before!);
    }
  }
  return [...pairs, ...[...left].map((item) => ({ before: item }))];
}

const sourceOf = (cell?: NotebookCell): string | undefined =>
  cell && joined(cell.source).replaceAll("\r", "").trim();

function pairedCells(before: Notebook, after: Notebook): Pair<NotebookCell>[] {
  const sharing = (share: number) => (old: NotebookCell, now: NotebookCell) => {
    const [first, second] = [sourceOf(old)!, sourceOf(now)!];
    const maxEditLength = (1 - share) * ((first + second).match(/\w+|\S/g)?.length ?? 0);
    return (
      old.cell_type === now.cell_type &&
      (share === 1 ? first === second : Boolean(diffWords(first, second, { maxEditLength })))
    );
  };
  const hasSameId = (old: NotebookCell, now: NotebookCell): boolean =>
    old.cell_type === now.cell_type && old.id === now.id;
  return paired(before.cells, after.cells, [sharing(1), sharing(0.85), sharing(0.6), hasSameId]);
}

const numeral = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/.source;
const estimate = new RegExp(`(${numeral})(?: +± (${numeral}))?`, "g");

/** A value as its words, and its numbers with their errors and the size of their last printed decimal. */
function readingOf({ value, error }: Value): {
  words: string;
  numbers: { mean: number; error?: number; digit: number }[];
} {
  if (typeof value === "number") return { words: "#", numbers: [{ mean: value, error, digit: 0 }] };
  const text = typeof value === "string" ? value : JSON.stringify(value ?? null);
  const numbers = [...text.matchAll(estimate)].map(([, mean, error]) => {
    const [, decimals, exponent = 0] = /\.(\d+)(?:e(.+))?/.exec(mean) ?? [];
    return {
      mean: Number(mean),
      error: error ? Number(error) : undefined,
      digit: decimals ? 10 ** (Number(exponent) - decimals.length) : Infinity,
    };
  });
  return { words: text.replace(estimate, "#").replace(/\s+/g, " "), numbers };
}

interface Leeway {
  /** In standard errors. */
  limit: number;
  /** The series' largest value. Rounding noise near zero is tiny against both that and 1. */
  scale: number;
  /** The grade of a value that differs and has no error. */
  otherwise: Grade;
}

function gradeOf({ before, after }: Pair<Value>, { limit, scale, otherwise }: Leeway): Grade {
  const [old, now] = [before && readingOf(before), after && readingOf(after)];
  if (!old || !now || old.words !== now.words) return otherwise;
  const each = now.numbers.map((second, at) => {
    const first = old.numbers[at];
    // A printed number may be rounded the other way, but 0.03 is not 0.04.
    const digit = Math.min(first.digit, second.digit);
    const gap =
      Math.abs(first.mean - second.mean) - (digit <= 1e-3 * Math.abs(first.mean) ? 1.01 * digit : 0);
    // An error is printed with two digits, of which the last may differ.
    const [lesser, greater] = [first.error ?? second.error ?? 0, second.error ?? first.error ?? 0].sort(
      (a, b) => a - b,
    );
    const noise = 1e-4 * Math.abs(first.mean) + 1e-9 * Math.min(1, scale);
    if (gap <= noise) return greater <= 1.15 * lesser + noise ? same : withinErrors;
    const error = Math.hypot(first.error ?? 0, second.error ?? 0);
    return error === 0 ? otherwise : gap <= limit * error ? withinErrors : changed;
  });
  return worst(each);
}

/**
 * How many standard errors apart two values may be, so that among `count` of them chance fails one comparison in a thousand.
 * Errors from few cells are rough themselves, so this is a quantile of Student's t.
 */
function limitFor(count: number, systems: unknown): number {
  const fewest = Math.min(...[systems].flat().map(Number));
  const freedom = 2 * ((fewest > 1 ? fewest : 10) - 1);
  return studentLimit(freedom, probit(1 - 0.0005 / Math.max(1, count)));
}

/** Without the rounding noise of constants that were matched to measured rates. */
function settingText(value: unknown): string {
  const rounded = [value]
    .flat()
    .map((each) => (Number.isFinite(each) && !Number.isInteger(each) ? significant(Number(each), 8) : each));
  const shown = new Set(rounded).size === 1 ? rounded[0] : rounded;
  return JSON.stringify(shown)?.replaceAll('"', "") ?? "not set";
}

const describeChanges = (before: object, after: object): string[] =>
  Object.keys({ ...before, ...after }).flatMap((name) => {
    const [old, now] = [before, after].map((values) => settingText(Object(values)[name]));
    return old === now ? [] : `${name}: ${old} → ${now}`;
  });

/** Of what both results record. */
function settingChanges({ before, after }: Pair<Result>, defaults: object): string[] {
  const both = [before?.provenance, after?.provenance];
  const hasOptions = both.every((each) => each?.options);
  // Earlier versions wrote an empty record where they knew nothing.
  const isMixed = !hasOptions && both.some((each) => each?.options);
  if (
    isMixed &&
    both.some((each) => !each?.options && Object.keys(each?.changedParameters ?? {}).length === 0)
  )
    return [];
  const [old, now] = both.map(
    (each) =>
      each && { ...defaults, ...each.changedParameters, ...(hasOptions && each.options), seed: each.seed },
  );
  return old && now ? describeChanges(old, now) : [];
}

function overridesOf(notebook: Notebook): object {
  const entries = parameterCode(notebook).matchAll(/(?<!let |var )\b(\w+): ("[^"]*"|[^,}\s]+)/g);
  return Object.fromEntries(
    [...entries].map(([, name, value]) => [name, value === "undefined" ? undefined : value]),
  );
}

const isSeed = (change: string): boolean => change.startsWith("seed:");

/** What a series shares among its points, as far as the `other` records that too, and then its points. */
function valuesOf(series?: Series, other?: Series): Value[] {
  const names = Object.keys(series?.shared ?? {}).filter((name) => name in (other?.shared ?? {}));
  return [...names.map((place) => ({ place, value: series!.shared![place] })), ...(series?.values ?? [])];
}

/** A result without its numbers, but with the places that its notes point to. */
function lookOf({ figure, series }: Result): string {
  const notes = (list(figure?.layout.annotations) ?? [])
    .map(record)
    .filter(({ showarrow }) => showarrow !== false);
  const places = notes.flatMap(({ x, y }) => [x, y].map((each) => Number(each).toPrecision(4)));
  const look = [figure?.data, figure?.layout, series.map(({ name }) => name), places];
  return JSON.stringify(look, (_, value) => (typeof value === "number" ? 0 : value));
}

/** `isReseeded` says that the notebooks differ in nothing but seeds, and `count` how many of their values have errors. */
function judge(
  before: Result,
  after: Result,
  isReseeded: boolean,
  count: number,
): Pick<Outcome, "grade" | "differences"> {
  const changes = settingChanges({ before, after }, {});
  const hasOtherSeed = changes.length > 0 && changes.every(isSeed);
  const mayBeRandom = !after.provenance?.options || after.provenance.seed !== undefined;
  const limit = limitFor(count, (after.provenance?.options ?? before.provenance?.options)?.systems);
  const captions = [before, after].map(({ caption }) => ({ place: "caption", value: caption }));
  const isReworded = readingOf(captions[0]).words !== readingOf(captions[1]).words;
  const [old, now] = [before, after].map(({ series, precise, rest, provenance }, at): Series[] => [
    ...(before.rest && after.rest ? [rest!] : []),
    ...(before.precise && after.precise ? precise! : series),
    ...(isReworded
      ? []
      : [{ name: "caption", values: [captions[at]], random: provenance?.seed !== undefined }]),
  ]);
  const differences = paired(old, now, [(first, second) => first.name === second.name, () => true]).flatMap(
    (pair) => {
      const [first, second] = [valuesOf(pair.before, pair.after), valuesOf(pair.after, pair.before)];
      const isRandom =
        (isReseeded && mayBeRandom) || (hasOtherSeed && (pair.before?.random || pair.after?.random));
      const scale = first.reduce(
        (most, { value }) => (typeof value === "number" ? Math.max(most, Math.abs(value)) : most),
        0,
      );
      return (first.length > second.length ? first : second).flatMap((_, at) => {
        const values = { before: first[at], after: second[at] };
        const grade = gradeOf(values, { limit, scale, otherwise: isRandom ? redrawn : changed });
        return grade === same ? [] : { ...values, series: (pair.after ?? pair.before)!.name, grade };
      });
    },
  );
  const look = isReworded || lookOf(before) !== lookOf(after) ? restyled : same;
  return { grade: worst([look, ...differences.map(({ grade }) => grade)]), differences };
}

/** `defaults` are the parameters that a result does not record. */
export function compareNotebooks(before: Notebook, after: Notebook, defaults: object = {}): Comparison {
  // Jupyter sorts the keys when it saves, so their order must not count.
  [before, after] = JSON.parse(orderedJson([before, after]));
  const cells = pairedCells(before, after);
  const placeOf = (cell: NotebookCell): string =>
    after.cells.includes(cell)
      ? `cell ${after.cells.indexOf(cell) + 1}`
      : `earlier cell ${before.cells.indexOf(cell) + 1}`;
  const edits = cells.flatMap((pair) => {
    const [old, now, cell] = [sourceOf(pair.before), sourceOf(pair.after), (pair.after ?? pair.before)!];
    const verb = !old ? "added" : !now ? "removed" : "edited";
    const title = `${cell.cell_type === "code" ? "code" : "note"} in ${placeOf(cell)}: ${verb}`;
    return (old ?? "") === (now ?? "") ? [] : { title, before: old, after: now };
  });

  const [old, now] = [before, after].map((notebook) =>
    notebook.cells.filter((cell) => !hasTag(cell, "versions")).flatMap(resultsOf),
  );
  const earlier = new Map(cells.map((pair) => [pair.after, pair.before]));
  const results = paired(old, now, [
    (first, second) => first.kind === second.kind && first.name !== undefined && first.name === second.name,
    (first, second) =>
      first.kind === second.kind &&
      first.cell === earlier.get(second.cell) &&
      first.caption === second.caption,
    (first, second) => first.kind === second.kind && first.cell === earlier.get(second.cell),
  ]);

  const recorded = results.flatMap((pair) => settingChanges(pair, defaults));
  const overridden = describeChanges(overridesOf(before), overridesOf(after)).filter(
    (change) => !recorded.some((other) => other.split(":")[0] === change.split(":")[0]),
  );
  const parameters = [...new Set([...overridden, ...recorded])];
  const [oldCode, newCode] = [before, after].map((notebook) =>
    notebook.cells
      .flatMap((cell) => (cell.cell_type === "code" ? joined(cell.source) : []))
      .join("")
      .replace(/[\s,]/g, ""),
  );
  const seed = /seed[:=]\d+/gi;
  const isReseeded =
    oldCode !== newCode &&
    oldCode.replace(seed, "") === newCode.replace(seed, "") &&
    parameters.every(isSeed);
  const values = now.flatMap(({ series }) => series.flatMap((each) => each.values));
  const count = values.filter(({ value, error }) => error || String(value).includes("±")).length;

  const outcomes = results.map((pair): Outcome => {
    const { kind, name, cell, series } = (pair.after ?? pair.before)!;
    const title = `${kind} ${name ? `${name} ` : ""}in ${placeOf(cell)}`;
    if (pair.before && pair.after)
      return { ...pair, title, ...judge(pair.before, pair.after, isReseeded, count) };
    const grade = !pair.after ? gone : kind === "error" ? changed : added;
    const side = pair.after ? "after" : "before";
    const differences = series.flatMap((each) =>
      each.values.map((value) => ({ [side]: value, series: each.name, grade })),
    );
    return { ...pair, title, grade, differences };
  });
  const [oldVersions, newVersions] = [before, after].map((notebook) => {
    const [names, numbers] =
      notebook.cells.filter((cell) => hasTag(cell, "versions")).flatMap(resultsOf)[0]?.series ?? [];
    return Object.fromEntries(numbers?.values.map(({ value }, at) => [names.values[at].value, value]) ?? []);
  });
  const areKnown = [oldVersions, newVersions].every((each) => Object.keys(each).length > 0);
  const versions = areKnown ? describeChanges(oldVersions, newVersions) : ["not recorded in both notebooks"];
  return { parameters, versions, edits, outcomes };
}
