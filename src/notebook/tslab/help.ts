// tslab answers Shift+Tab only on a name, but people press it between a call's brackets.
import type * as TypeScript from "typescript";
import { parse, ts } from "./typescript.js";

/** The places to ask about for a cursor at `position`: that place, then each call around it from the inside out. */
export function placesToAsk(source: string, position: number): number[] {
  const callees: number[] = [];
  function visit(node: TypeScript.Node): void {
    if ((ts.isCallExpression(node) || ts.isNewExpression(node)) && node.arguments) {
      const isClosed =
        node.getLastToken()?.kind === ts.SyntaxKind.CloseParenToken && node.end > node.arguments.end;
      const isInside = position >= node.arguments.pos && (position <= node.end || !isClosed);
      if (isInside) callees.unshift(node.expression.end - 1);
    }
    node.forEachChild(visit);
  }
  visit(parse(source));
  return [position, ...callees];
}
