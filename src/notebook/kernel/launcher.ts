// The kernel's process: node launcher.js CONNECTION_FILE
import "../tuning.js";
import { readFileSync } from "node:fs";
import { builtFile } from "../package.js";
import { serveKernel } from "../tslab/serve.js";
import { drawInParent } from "./drawing.js";
import { lendPackages } from "./lend.js";

/** Names the sources that the package was built from. */
function fingerprint(): string | null {
  try {
    return readFileSync(builtFile(".fingerprint"), "utf8");
  } catch {
    return null;
  }
}

let known = fingerprint();

function warnIfRebuilt(): void {
  const current = fingerprint();
  if (current === null || current === known) return;
  known = current;
  console.warn(
    "Warning: the library has changed since this kernel started. Restart the kernel to use the new code.",
  );
}

// The kernel must not outlive `stathmin run` or Jupyter, however they end.
const hasOwner = process.send !== undefined || Number(process.env.JPY_PARENT_PID) === process.ppid;

if (process.send) drawInParent();

serveKernel({
  connectionFile: process.argv[2],
  compilerOptions: { baseUrl: process.cwd(), paths: lendPackages() },
  owner: hasOwner ? process.ppid : undefined,
  onListening: (channel, address) => process.send?.({ [channel]: address }),
  beforeCell: warnIfRebuilt,
});
