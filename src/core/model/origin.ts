// What a result was computed from. It is kept beside the result, which so stays plain data.
import type { Cell } from "./cell.js";
import type { Theory } from "./theories.js";

export interface Origin {
  cell: Cell;
  rac?: number | "feedback";
  theory?: Theory;
  /** Of a simulation. */
  engine?: string;
  seed?: number;
  burnIn?: number;
  duration?: number;
  /** Of a row of a scan or a sweep: what its grid varied. */
  varied?: Record<string, unknown>;
}

const origins = new WeakMap<object, Origin>();

export function withOrigin<Result extends object>(result: Result, origin: Origin): Result {
  origins.set(result, origin);
  return result;
}

export const originOf = (result: unknown): Origin | undefined => origins.get(result as object);
