// Turns a cell's JavaScript into a function whose top-level names are boxes (variables.ts), and whose loops,
// calls and awaits give way to an interrupt (checkpoints.ts). This takes the place of tslab's own rewriting.
import type * as TypeScript from "typescript";
import { stoppable } from "./checkpoints.js";
import { sharedNames } from "./scope.js";
import { boundNames, parse, ts } from "./typescript.js";

type Node = TypeScript.Node;

export interface Rewritten {
  /** An async function of `require`, helpers and the stop state. It resolves to a list of the last value, if there is one. */
  code: string;
  /** The names that the cell declares. It reports each one as it reaches it. */
  declared: Set<string>;
}

const quoted = JSON.stringify;

function isAnonymous(node: Node): boolean {
  return (
    ts.isArrowFunction(node) || ((ts.isFunctionExpression(node) || ts.isClassExpression(node)) && !node.name)
  );
}

function isCalled(node: Node): boolean {
  const { parent } = node;
  return (ts.isCallExpression(parent) && parent.expression === node) || ts.isTaggedTemplateExpression(parent);
}

class Rewriter {
  readonly used = new Set<string>();
  readonly declared = new Set<string>();
  /** What happens before the cell's first statement. */
  readonly hoisted: string[] = [];
  readonly imports: string[] = [];

  constructor(
    private readonly source: string,
    private readonly isShared: (node: TypeScript.Identifier) => boolean,
  ) {}

  /** The node's new text, without the space before it. */
  print(node: Node): string {
    return stoppable(node, this.withBoxes(node));
  }

  private withBoxes(node: Node): string {
    if (ts.isIdentifier(node)) return this.isShared(node) ? this.reference(node) : node.text;
    if (ts.isImportDeclaration(node)) return this.importing(node);
    if (ts.isExportDeclaration(node) || ts.isExportAssignment(node)) return ";";
    if (ts.isVariableDeclarationList(node) && this.declaresShared(node)) return this.assignments(node);
    if (node.kind === ts.SyntaxKind.ImportKeyword) return "__cell.importLater";
    const text = this.withChildren(node);
    const isDeclaration = ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node);
    if (!isDeclaration || !ts.isSourceFile(node.parent)) return text;
    if (!node.name) return ";";
    const sharing = `${this.box(node.name.text)} = ${node.name.text}, ${this.reached([node.name.text])};`;
    if (ts.isClassDeclaration(node)) return `${text} ${sharing}`;
    this.hoisted.push(sharing);
    return text;
  }

  private withChildren(node: Node): string {
    let text = "";
    let position = node.getStart();
    node.forEachChild((child) => {
      text += this.source.slice(position, child.getStart()) + this.print(child);
      position = child.end;
    });
    return text + this.source.slice(position, node.end);
  }

  private box(name: string): string {
    this.used.add(name);
    return `${name}$box.value`;
  }

  private reached(names: string[]): string {
    for (const name of names) this.declared.add(name);
    return `__cell.reached(${quoted(names)})`;
  }

  private reference(node: TypeScript.Identifier): string {
    const { parent, text } = node;
    const isShorthand =
      ts.isShorthandPropertyAssignment(parent) ||
      (ts.isBindingElement(parent) &&
        ts.isObjectBindingPattern(parent.parent) &&
        !parent.propertyName &&
        !parent.dotDotDotToken);
    if (isShorthand && parent.name === node) return `${text}: ${this.box(text)}`;
    // The comma keeps the box from becoming the function's `this`.
    return isCalled(node) ? `(0, ${this.box(text)})` : this.box(text);
  }

  private declaresShared(list: TypeScript.VariableDeclarationList): boolean {
    const isVar = !(list.flags & ts.NodeFlags.BlockScoped);
    if (!isVar) return ts.isVariableStatement(list.parent) && ts.isSourceFile(list.parent.parent);
    return !ts.findAncestor(
      list,
      (node) => ts.isFunctionLike(node) || ts.isClassStaticBlockDeclaration(node),
    );
  }

  private assignments(list: TypeScript.VariableDeclarationList): string {
    const { parent, declarations } = list;
    if (!(list.flags & ts.NodeFlags.BlockScoped)) {
      const names = declarations.flatMap(({ name }) => boundNames(name));
      this.hoisted.push(...names.map((name) => `__cell.variables.hoist(${quoted(name)});`));
    }
    if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return this.print(declarations[0].name);
    const isAtTop = ts.isVariableStatement(parent) && ts.isSourceFile(parent.parent);
    const steps = declarations.map(({ name, initializer }) => {
      const names = boundNames(name);
      if (!initializer && !isAtTop) return "undefined";
      let value = initializer ? this.print(initializer) : "undefined";
      // A function takes its name from a property, as it would have from its variable.
      if (initializer && isAnonymous(initializer) && ts.isIdentifier(name)) {
        value = `{ ${name.text}: ${value} }.${name.text}`;
      }
      const assignment = `${this.print(name)} = ${value}`;
      return isAtTop ? `${assignment}, ${this.reached(names)}` : assignment;
    });
    return `(${steps.join(", ")})`;
  }

  private importing({ importClause, moduleSpecifier }: TypeScript.ImportDeclaration): string {
    const from = moduleSpecifier.getText();
    const bind = ({ text }: TypeScript.Identifier, value: string): unknown =>
      this.imports.push(`${this.box(text)} = ${value}, ${this.reached([text])};`);
    const { name, namedBindings } = importClause ?? {};
    this.imports.push(`require(${from});`);
    if (name) bind(name, `__cell.importNow(${from}).default`);
    if (namedBindings && ts.isNamespaceImport(namedBindings))
      bind(namedBindings.name, `__cell.importNow(${from})`);
    if (namedBindings && ts.isNamedImports(namedBindings)) {
      for (const { name, propertyName = name } of namedBindings.elements) {
        const module = propertyName.text === "default" ? "__cell.importNow" : "require";
        bind(name, `${module}(${from}).${propertyName.text}`);
      }
    }
    return ";";
  }
}

/** `script` is a module as the compiler writes it, with a semicolon after each statement. */
export function rewriteCell(script: string, isEarlier: (name: string) => boolean): Rewritten {
  const file = parse(script);
  const rewriter = new Rewriter(script, sharedNames(file, isEarlier));
  const statements = file.statements.filter((statement) => !ts.isExportDeclaration(statement));
  const body = statements.map((statement) =>
    statement === statements.at(-1) && ts.isExpressionStatement(statement)
      ? `return [(${rewriter.print(statement.expression)})];`
      : rewriter.print(statement),
  );
  const boxes = [...rewriter.used].map(
    (name) => `const ${name}$box = __cell.variables.box(${quoted(name)});`,
  );
  const opening = ['"use strict";', ...boxes, ...rewriter.imports, ...rewriter.hoisted].join(" ");
  return {
    code: `(async function (require, __cell, __state) { ${opening} ${body.join("\n")}\n})`,
    declared: rewriter.declared,
  };
}
