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

export interface NotebookCell {
  cell_type: "code" | "markdown" | "raw";
  id?: string;
  metadata: { tags?: string[]; [key: string]: unknown };
  source: Text;
  attachments?: Record<string, Record<string, Text>>;
  execution_count?: number | null;
  outputs?: Output[];
}

export interface Notebook {
  cells: NotebookCell[];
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

export function hasTag(cell: NotebookCell, tag: string): boolean {
  return Array.isArray(cell.metadata.tags) && cell.metadata.tags.includes(tag);
}

export const outputsOf = ({ cells }: Notebook): Output[] => cells.flatMap(({ outputs }) => outputs ?? []);

/** What `show` noted beside an output. */
export function notesOf(output: Partial<Bundle>): Record<string, unknown> {
  return { ...(output.metadata?.stathmin as object) };
}

/** A bar that was saved while its cell ran, or the empty output that is left of one. */
export function isProgressBar(output: Output): boolean {
  const isEmptied = output.output_type === "display_data" && Object.keys(output.data ?? {}).length === 0;
  return isEmptied || "progress" in notesOf(output);
}

export const kernelspec = { display_name: "TypeScript (stathmin)", language: "typescript", name: "stathmin" };
