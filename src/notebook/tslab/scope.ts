// Which identifiers in a cell's JavaScript stand for variables of the notebook.
import type * as TypeScript from "typescript";
import { ts } from "./typescript.js";

function checkerOf(file: TypeScript.SourceFile): TypeScript.TypeChecker {
  const options = { noLib: true, noResolve: true, types: [], target: ts.ScriptTarget.Latest };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  return ts.createProgram([file.fileName], options, host).getTypeChecker();
}

/** False for the names of properties, labels, functions and classes. */
function namesVariable(node: TypeScript.Identifier): boolean {
  const { parent } = node;
  const { name, propertyName, label } = parent as unknown as Record<string, TypeScript.Node | undefined>;
  if (name !== node) return propertyName !== node && label !== node;
  return (
    ts.isVariableDeclaration(parent) ||
    ts.isBindingElement(parent) ||
    ts.isShorthandPropertyAssignment(parent)
  );
}

/** Tests whether an identifier means a top-level name of `file`, or one that an earlier cell declared. */
export function sharedNames(
  file: TypeScript.SourceFile,
  isEarlier: (name: string) => boolean,
): (node: TypeScript.Identifier) => boolean {
  const checker = checkerOf(file);
  const meaning = (name: string, place: TypeScript.Node): TypeScript.Symbol | undefined =>
    checker.resolveName(name, place, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true);
  return (node) => {
    if (!namesVariable(node)) return false;
    const atTop = meaning(node.text, file);
    if (meaning(node.text, node) !== atTop) return false;
    if (!atTop) return isEarlier(node.text);
    // A class's static parts use its name before the class is finished.
    return !ts.findAncestor(
      node,
      (around) => ts.isClassDeclaration(around) && around === atTop.valueDeclaration,
    );
  };
}
