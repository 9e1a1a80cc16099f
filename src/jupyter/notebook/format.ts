// The nbformat 4 document. Fields that are not named here are kept as they are.
import type { Bundle } from "../tslab.js";

/** A file holds text whole or as a list of lines. */
export type Text = string | string[];

export interface Output extends Partial<Bundle> {
  output_type: string;
  name?: string;
  text?: Text;
  traceback?: string[];
}

export interface Cell {
  cell_type: "code" | "markdown" | "raw";
  id?: string;
  metadata: { tags?: string[]; [key: string]: unknown };
  source: Text;
  attachments?: Record<string, Record<string, Text>>;
  execution_count?: number | null;
  outputs?: Output[];
}

export interface Notebook {
  cells: Cell[];
  metadata: {
    title?: unknown;
    kernelspec?: { name?: string; display_name?: string; language?: string };
    language_info?: { name?: string };
  };
  nbformat: number;
  nbformat_minor: number;
}

export function joined(text: unknown): string {
  return Array.isArray(text) ? text.join("") : String(text ?? "");
}

export function lines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

export function hasTag(cell: Cell, tag: string): boolean {
  return Array.isArray(cell.metadata.tags) && cell.metadata.tags.includes(tag);
}

/** What `show` noted beside an output. */
export function notesOf(output: Partial<Bundle>): Record<string, unknown> {
  return { ...(output.metadata?.stathmin as object) };
}
