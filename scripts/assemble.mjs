// Compiles the particles' inner loop to WebAssembly, and writes it as a module that needs no file system.
import { writeFileSync } from "node:fs";
import assembler from "assemblyscript/asc";

let binary;
const { error, stderr } = await assembler.main(
  [
    ...["src/core/simulation/particle/assembly/ring.ts", "--outFile", "ring.wasm"],
    ...["--enable", "simd", "-O3", "--runtime", "stub", "--noAssert"],
  ],
  { writeFile: (_name, content) => void (binary = content) },
);
if (error) throw new Error(String(stderr));
writeFileSync("dist/core/ring-kernel.js", `exports.base64 = "${Buffer.from(binary).toString("base64")}";\n`);
