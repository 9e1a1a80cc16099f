// The places at which a cell's code gives way to an interrupt (interrupts.ts): loops, calls and awaits.
import type * as TypeScript from "typescript";
import { cell, slot } from "./stop-state.js";
import { ts } from "./typescript.js";

type Node = TypeScript.Node;

// With `typeof`, a function still runs when its source is sent to a worker thread.
const isForced = `typeof __state === "object" && __state[${slot.cell}] === ${cell.forced}`;
const checkpoint = `${isForced} && __cell.stop()`;

const isLoop = (node: Node): node is TypeScript.IterationStatement => ts.isIterationStatement(node, false);
const holdsLoop = (node: Node): boolean =>
  node.forEachChild((child) => isLoop(child) || holdsLoop(child)) ?? false;

/** An innermost loop that counts through an array, or within another loop. It ends soon, and a test would slow it. */
function isBrief(loop: TypeScript.IterationStatement): boolean {
  if (!ts.isForStatement(loop) || holdsLoop(loop)) return false;
  const [, counter, limit] = /^(\w+) <=? (.+)$/.exec(loop.condition?.getText() ?? "") ?? [];
  const countsUp = [`${counter}++`, `++${counter}`].includes(loop.incrementor?.getText() ?? "");
  return countsUp && (limit.endsWith(".length") || ts.findAncestor(loop.parent, isLoop) !== undefined);
}

/** Whether the code calls anything but Math. A function that does not is over at once, or has loops. */
function calls(node: Node): boolean {
  if (ts.isCallOrNewExpression(node) && !/^Math\.\w+$/.test(node.expression.getText())) return true;
  return node.forEachChild(calls) ?? false;
}

const isBody = (node: Node): boolean =>
  ts.isFunctionLike(node.parent) && (node.parent as TypeScript.FunctionLikeDeclaration).body === node;

/** `text`, which stands for `node`, with the checkpoint that belongs there. */
export function stoppable(node: Node, text: string): string {
  const { parent } = node;
  let result = text;
  // A loop breaks and then throws, since V8 makes a loop with a call in it several times slower.
  if (ts.isIterationStatement(node, true) && !ts.isLabeledStatement(parent))
    result = `{ ${text} ${checkpoint}; }`;
  if (isLoop(parent) && parent.statement === node && !isBrief(parent))
    return `{ if (${isForced}) break; ${result} }`;

  if (ts.isAwaitExpression(parent)) return ` __cell.wait(${text})`;
  if (ts.isForOfStatement(parent) && parent.awaitModifier && parent.expression === node) {
    return `__cell.waitEach(${text})`;
  }
  if (isBody(node) && calls(node))
    return ts.isBlock(node) ? `{ ${checkpoint}; ${text.slice(1)}` : `(${checkpoint}, ${text})`;
  return result;
}
