// tslab reads an earlier cell's variable as `exports.name`, but overlooks one that is written as `{ name }`,
// and takes the key in `const { key: name } = …` for one.
import type * as TypeScript from "typescript";

type Host = TypeScript.WatchCompilerHost<TypeScript.BuilderProgram>;

function expandShorthands(
  typescript: typeof TypeScript,
  checker: TypeScript.TypeChecker,
): TypeScript.TransformerFactory<TypeScript.SourceFile> {
  const { factory } = typescript;
  const isEarlier = (node: TypeScript.Node): boolean | undefined =>
    checker
      .getShorthandAssignmentValueSymbol(node)
      ?.declarations?.some((declaration) => declaration.getSourceFile().fileName.endsWith("/__prev__.d.ts"));
  return (context) => (file) => {
    const visit = (node: TypeScript.Node): TypeScript.Node => {
      const { parent } = node;
      if (
        typescript.isIdentifier(node) &&
        parent &&
        typescript.isBindingElement(parent) &&
        parent.propertyName === node
      ) {
        return factory.createStringLiteral(node.text);
      }
      if (!typescript.isShorthandPropertyAssignment(node) || !isEarlier(node))
        return typescript.visitEachChild(node, visit, context);
      const variable = factory.createPropertyAccessExpression(
        factory.createIdentifier("exports"),
        node.name.text,
      );
      const fallback = node.objectAssignmentInitializer;
      return factory.createPropertyAssignment(
        node.name.text,
        fallback ? factory.createAssignment(variable, fallback) : variable,
      );
    };
    return visit(file) as TypeScript.SourceFile;
  };
}

/** Makes the compiler of `host` write such properties out in full. */
export function withShorthands(typescript: typeof TypeScript, host: Host): Host {
  const { createProgram } = host;
  host.createProgram = (...given) => {
    const builder = createProgram(...given);
    const { emit } = builder;
    builder.emit = (file, write, token, onlyDeclarations, transformers) => {
      const before = [expandShorthands(typescript, builder.getProgram().getTypeChecker())];
      return emit(file, write, token, onlyDeclarations, { ...transformers, before });
    };
    return builder;
  };
  return host;
}
