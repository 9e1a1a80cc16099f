import { InputError, quote } from "../input/checks.js";
import { holdWarnings } from "../input/warnings.js";
import type { Cell, Inputs } from "../model/cell.js";
import { gridPoints, type Columns, type Values, type GridPoint } from "../model/grid.js";
import { originOf, withOrigin } from "../model/origin.js";
import { parameters } from "../model/parameters.js";
import type { Theory } from "../model/theories.js";
import { linspace } from "../numerics/linspace.js";

interface Options {
  rac: number;
  theory: Theory;
  activeRatio: number;
  start: "short" | "long";
  state: "high" | "low";
  seed: number;
}

const optionNames = ["rac", "theory", "activeRatio", "start", "state", "seed"] satisfies (keyof Options)[];

type Variables = Inputs & Partial<Options>;

/** The values to try for each parameter or option. */
export type ScanGrid = {
  readonly [Name in keyof Variables]?: Values<
    Name extends "law" ? Variables[Name] : Required<Variables>[Name]
  >;
};

type Fields<Result> = [Result] extends [(x: number) => infer Each]
  ? Fields<Each> & { x: number }
  : [Result] extends [readonly (infer Each)[]]
    ? Fields<Each>
    : [Result] extends [object]
      ? Result
      : [Result] extends [object | null]
        ? Partial<NonNullable<Result>>
        : { value: Result };

type Rows<Grid, Result> = (Columns<Grid> & Fields<Result>)[];

const placesAlongCell = 121;

function fieldsOf(result: unknown, cell: Cell): object[] {
  if (typeof result === "function") {
    return linspace(0, cell.cellLength, placesAlongCell).map((x) => ({ x, ...fieldsOf(result(x), cell)[0] }));
  }
  if (Array.isArray(result)) return result.flatMap((each) => fieldsOf(each, cell));
  if (result === undefined) throw new InputError("The function given to scan returned nothing.");
  return [typeof result === "object" ? { ...result } : { value: result }];
}

function rowsOf({ cell, varied }: GridPoint, result: unknown): object[] {
  return fieldsOf(result, cell).map((fields) =>
    withOrigin({ ...varied, ...fields }, { ...originOf(result), cell, varied }),
  );
}

/**
 * The theory's twin of `sweep`. It calls `measure(cell, options)` for every combination of the values in `grid`.
 * A row has what varied and what `measure` gave. A list gives a row for each entry, a function of x a row for
 * each of 121 places in the cell, and a single number the column `value`.
 * @example scan(parameters(), { stathminRatio: [0.4, 0.45], rac: [0, 1] }, steadyState)
 */
export function scan<const Grid extends ScanGrid, Result>(
  cell: Cell,
  grid: Grid,
  measure: (cell: Cell, options: Pick<Options, keyof Grid & keyof Options>) => Result,
): [Result] extends [Promise<infer Later>] ? Promise<Rows<Grid, Later>> : Rows<Grid, Result> {
  const points = gridPoints(parameters(cell), grid, optionNames);
  if (typeof measure !== "function") {
    throw new InputError(`measure is ${quote(measure)}, but must be a function, such as steadyState.`);
  }
  const rows: object[][] = [];
  // It stays synchronous for as long as `measure` does.
  const proceed = (): object[] | Promise<object[]> => {
    while (rows.length < points.length) {
      const point = points[rows.length];
      const result = measure(point.cell, point.options as never);
      if (!(result instanceof Promise)) rows.push(rowsOf(point, result));
      else return result.then((later) => (rows.push(rowsOf(point, later)), proceed()));
    }
    return rows.flat();
  };
  const release = holdWarnings();
  let outcome;
  try {
    outcome = proceed();
  } finally {
    release();
  }
  return outcome as never;
}
