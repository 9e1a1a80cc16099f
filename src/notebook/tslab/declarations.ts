// tslab forgets the types of all that a failed cell declared, even of the variables that got their values.
import type * as TypeScript from "typescript";
import { parse, ts } from "./typescript.js";

interface Declaration {
  name?: string;
  text: string;
}

function splitImport({ importClause, moduleSpecifier }: TypeScript.ImportDeclaration): Declaration[] {
  const { name, namedBindings, isTypeOnly } = importClause ?? {};
  const alone = (bound: TypeScript.Identifier, clause: string): Declaration => ({
    name: bound.text,
    text: `import ${isTypeOnly ? "type " : ""}${clause} from ${moduleSpecifier.getText()};`,
  });
  const parts = name ? [alone(name, name.text)] : [];
  if (!namedBindings) return parts;
  if (ts.isNamespaceImport(namedBindings))
    return [...parts, alone(namedBindings.name, namedBindings.getText())];
  return [...parts, ...namedBindings.elements.map((each) => alone(each.name, `{ ${each.getText()} }`))];
}

/** A statement as one declaration for each name in it. */
function split(statement: TypeScript.Statement): Declaration[] {
  if (ts.isImportDeclaration(statement) && statement.importClause) return splitImport(statement);
  if (!ts.isVariableStatement(statement)) {
    return [
      { name: (statement as TypeScript.DeclarationStatement).name?.text, text: statement.getFullText() },
    ];
  }
  const { declarations } = statement.declarationList;
  const keywords = statement.getSourceFile().text.slice(statement.pos, declarations.pos);
  return declarations.map((each) => ({ name: each.name.getText(), text: `${keywords} ${each.getText()};` }));
}

/** The declarations `after` a cell, except that the names which it did not reach stay as they were `before`. */
export function declarationsSoFar(before: string, after: string, unreached: ReadonlySet<string>): string {
  const isUnreached = ({ name }: Declaration): boolean => name !== undefined && unreached.has(name);
  const [older, newer] = [before, after].map((text) => parse(text).statements.flatMap(split));
  const kept = [...newer.filter((each) => !isUnreached(each)), ...older.filter(isUnreached)];
  return kept.map(({ text }) => `${text}\n`).join("");
}
