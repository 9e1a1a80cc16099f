// Node's own types are four fifths of what the compiler reads, and slow every cell. Most notebooks never need them.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Converter } from "./compiler.js";

const folder = dirname(createRequire(require.resolve("tslab")).resolve("@types/node/package.json"));

/** Left alone, tslab reads every @types package that it finds from the notebook's folder. */
export const nodeTypeOptions = { types: [], typeRoots: [dirname(folder)] };

/** Reads Node's types once a cell fails to compile without them, or a user asks for help. */
export function withNodeTypesOnDemand(converter: Converter): Converter {
  let wanted = false;
  const withTypes = (declarations: string): string => {
    wanted = true;
    return `import ${JSON.stringify(join(folder, "index"))};\n${declarations}`;
  };
  return {
    ...converter,
    convert(declarations, source) {
      const without = wanted ? null : converter.convert(declarations, source);
      if (without?.diagnostics.length === 0) return without;
      return converter.convert(withTypes(declarations), source);
    },
    addModule(...given) {
      if (!wanted) converter.convert(withTypes(""), "");
      return converter.addModule(...given);
    },
    inspect: (declarations, ...rest) => converter.inspect(withTypes(declarations), ...rest),
    complete: (declarations, ...rest) => converter.complete(withTypes(declarations), ...rest),
  };
}
