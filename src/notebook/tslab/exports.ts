// tslab exports every name of a cell itself, so that the user's own `export const` is refused as a second export.
import type * as TypeScript from "typescript";
import { parse, ts } from "./typescript.js";

function exportWords(statement: TypeScript.Statement): TypeScript.Node[] {
  const { ExportKeyword, DefaultKeyword } = ts.SyntaxKind;
  if (ts.isExportDeclaration(statement)) return statement.moduleSpecifier ? [] : [statement];
  const isUnnamed =
    (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) && !statement.name;
  if (isUnnamed || !ts.canHaveModifiers(statement)) return [];
  return (ts.getModifiers(statement) ?? []).filter(
    ({ kind }) => kind === ExportKeyword || kind === DefaultKeyword,
  );
}

/** The cell with its exports blanked out, so that errors keep their line and column. */
export function withoutExports(source: string): string {
  if (!source.includes("export")) return source;
  let text = source;
  for (const word of parse(source).statements.flatMap(exportWords)) {
    const blank = ";" + word.getText().slice(1).replace(/./g, " ");
    text = text.slice(0, word.getStart()) + blank + text.slice(word.end);
  }
  return text;
}
