// Reading and writing a notebook's file.
import { InputError, isRecord } from "../../core/input/checks.js";
import { readText } from "../../files/text.js";
import { isProgressBar, kernelspec, type Notebook, type NotebookCell } from "./format.js";

/** Just under the longest text that V8 can hold. */
const mostMegabytes = 500;

const isText = (value: unknown): boolean => [value].flat().every((line) => typeof line === "string");

function faultOf(cell: NotebookCell): string | null {
  if (!isRecord(cell) || !["code", "markdown", "raw"].includes(cell.cell_type)) {
    return "is not a code, markdown or raw cell";
  }
  if (!isText(cell.source)) return "has no source text";
  if (!isRecord(cell.metadata ?? {})) return "has damaged metadata";
  const outputs = cell.outputs ?? [];
  return Array.isArray(outputs) && outputs.every(isRecord) ? null : "has damaged outputs";
}

/** Reads a TypeScript notebook of any nbformat 4, or says why the file is not one. */
export async function readNotebook(path: string): Promise<Notebook> {
  const text = await readText(path, mostMegabytes);
  const refusal = (reason: string): Error => new InputError(`${path} is not a Jupyter notebook: ${reason}.`);
  if (text === "") throw refusal("it is empty");

  let notebook: Notebook;
  try {
    notebook = JSON.parse(text);
  } catch (error) {
    throw refusal(`it is not JSON (${(error as Error).message.replace(/\s+/g, " ")})`);
  }
  if (typeof notebook?.nbformat !== "number") throw refusal("it has no nbformat number");
  if (notebook.nbformat !== 4) {
    throw new InputError(`${path} is in nbformat ${notebook.nbformat}. Save it from Jupyter as nbformat 4.`);
  }
  if (!Array.isArray(notebook.cells)) throw refusal("it has no list of cells");
  if (!isRecord((notebook.metadata ??= {}))) throw refusal("its metadata is damaged");
  notebook.cells.forEach((cell, index) => {
    const fault = faultOf(cell);
    if (fault) throw refusal(`cell ${index + 1} ${fault}`);
    cell.metadata ??= {};
    cell.outputs &&= cell.outputs.filter((output) => !isProgressBar(output));
  });

  const { kernelspec, language_info } = notebook.metadata;
  const byName = /^python/.test(String(kernelspec?.name)) ? "python" : "typescript";
  const language = String(kernelspec?.language || language_info?.name || byName);
  if (language.toLowerCase() !== "typescript") {
    throw new InputError(`${path} is a notebook for ${language}; stathmin takes TypeScript notebooks.`);
  }
  return notebook;
}

/** Cells have ids from nbformat 4.5 on, and not before; some editors mix that up. */
function withIds(cells: NotebookCell[]): NotebookCell[] {
  const given = new Set(cells.map(({ id }) => id));
  const used = new Set<string>();
  let next = 1;
  return cells.map((cell) => {
    let id = cell.id;
    if (typeof id !== "string" || !/^[\w-]{1,64}$/.test(id) || used.has(id)) {
      do id = `cell-${next++}`;
      while (given.has(id));
    }
    used.add(id);
    return { ...cell, id };
  });
}

/** Laid out as Jupyter does, except that a list of numbers takes one line and not thousands. */
const serialise = (notebook: Notebook): string =>
  JSON.stringify(notebook, null, 1).replace(/\[\n[-+\d\s,.enul]+\]/g, (list) => list.replace(/\s/g, ""));

/** A notebook's file, in a form that passes the nbformat validator. */
export function notebookText(notebook: Notebook): string {
  const { cells, metadata } = notebook;
  const minor = Math.max(notebook.nbformat_minor || 0, cells.some(({ id }) => id !== undefined) ? 5 : 0);
  const complete: Notebook = {
    ...notebook,
    cells: minor >= 5 ? withIds(cells) : cells,
    metadata: {
      ...metadata,
      kernelspec: { ...kernelspec, ...metadata.kernelspec },
      language_info: { name: kernelspec.language, ...metadata.language_info },
    },
    nbformat_minor: minor,
  };
  return `${serialise(complete)}\n`;
}
