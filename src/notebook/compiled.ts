// Plotly, jsdom, MathJax and TypeScript are slow to compile, so their compiled code is kept between processes.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { cachedDataVersionTag, deserialize, serialize } from "node:v8";
import { Script } from "node:vm";
import { packageFolder } from "./package.js";
import { save } from "./save.js";

type Compile = (this: Module, source: string, file: string, format?: string) => unknown;

function readKept(path: string): Map<string, Buffer> {
  try {
    return deserialize(readFileSync(path));
  } catch {
    return new Map();
  }
}

/** The compiled code of some files that are used together. */
export class CodeCache {
  private readonly path: string;
  private readonly kept: Map<string, Buffer>;
  private readonly scripts = new Map<string, Script>();
  private isOutdated = false;
  private uses = 0;

  constructor(name: string) {
    const file = `${name}-${process.arch}-${cachedDataVersionTag()}.bin`;
    this.path = join(packageFolder("plotly.js-dist")!, "..", ".cache", "stathmin", file);
    this.kept = readKept(this.path);
  }

  /** Evaluates `source`, which is the text of `filename` with at most a wrapper around it. */
  evaluate(source: string, filename: string): (...given: unknown[]) => void {
    // V8 itself compares only the lengths of the sources.
    const wrapper = createHash("sha1")
      .update(source.slice(0, source.indexOf("{")))
      .digest("hex");
    const key = `${filename} ${statSync(filename).ctimeMs} ${wrapper}`;
    const cachedData = this.kept.get(key);
    const script = new Script(source, { filename, cachedData });
    this.isOutdated ||= !cachedData || script.cachedDataRejected === true;
    this.scripts.set(key, script);
    return script.runInThisContext();
  }

  /** As `require`. It suits only packages that never call `import()`. */
  require<Exports>(name: string): Exports {
    const loader = Module.prototype as unknown as { _compile: Compile };
    const usual = loader._compile;
    const evaluate = this.evaluate.bind(this);
    loader._compile = function (source, file, format) {
      if (format === "module") return usual.call(this, source, file, format);
      const start = evaluate(Module.wrap(source), file);
      return start.call(this.exports, this.exports, createRequire(file), this, file, dirname(file));
    };
    try {
      return createRequire(__filename)(name);
    } finally {
      loader._compile = usual;
    }
  }

  /** To be called after each use. V8 compiles a function when it is first called, so a later copy holds more. */
  async keep(): Promise<void> {
    if (!this.isOutdated || ![1, 10].includes(++this.uses)) return;
    const code = new Map([...this.scripts].map(([key, script]) => [key, script.createCachedData()]));
    // In a folder that cannot be written, each process compiles for itself.
    await save(this.path, serialize(code)).catch(() => {});
  }
}
