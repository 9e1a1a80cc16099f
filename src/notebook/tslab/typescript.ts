// tslab brings a TypeScript of its own, which is the one that reads cells.
import { readFileSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { dirname } from "node:path";
import type * as TypeScript from "typescript";
import { compile, type Compiled } from "../compiled.js";

const fromTslab = createRequire(require.resolve("tslab"));

const file = fromTslab.resolve("@tslab/typescript-for-tslab");

export const compiledTypescript: Compiled = compile(Module.wrap(readFileSync(file, "utf8")), file);

/** What tslab gets when it requires its TypeScript. */
export const typescriptModule: Module = (require.cache[file] = Object.assign(new Module(file), {
  loaded: true,
}));

const start = compiledTypescript.script.runInThisContext();
start(typescriptModule.exports, createRequire(file), typescriptModule, file, dirname(file));

export const ts: typeof TypeScript = typescriptModule.exports;

export function parse(text: string): TypeScript.SourceFile {
  return ts.createSourceFile("/cell.ts", text, ts.ScriptTarget.Latest, true);
}

/** The names that a variable's declaration binds, also through a pattern. */
export function boundNames(name: TypeScript.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}
