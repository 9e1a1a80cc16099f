// tslab has room for one of the compiler's timers. A change in a watched folder starts a second, after which
// every cell fails with "Unexpected pending rebuildTimer". So nothing is watched: files are looked at before each cell.
import { statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, dirname } from "node:path";
import type * as TypeScript from "typescript";
import { ts } from "./typescript.js";

type Host = TypeScript.WatchCompilerHost<TypeScript.BuilderProgram>;

const watched = new Set<{ path: string; stamp: string | null; tell: TypeScript.FileWatcherCallback }>();
const resolved = new Map<string, TypeScript.ResolvedModuleWithFailedLookupLocations>();
const folders = new Map<string, boolean>();

function stampOf(path: string): string | null {
  try {
    const { mtimeMs, size } = statSync(path);
    return `${mtimeMs} ${size}`;
  } catch {
    return null;
  }
}

/** Takes the place of the system's watchers. It must be called before tslab makes its compiler. */
export function stopWatching(): void {
  ts.sys.watchDirectory = () => ({ close() {} });
  ts.sys.watchFile = (path, tell) => {
    const file = { path, tell, stamp: stampOf(path) };
    // A change to a package.json would start the second timer too.
    if (basename(path) !== "package.json") watched.add(file);
    return { close: () => watched.delete(file) };
  };
}

let filesCameOrWent = false;

/** Tells the compiler which of its files have changed. */
export function noticeChanges(): void {
  const { Created, Changed, Deleted } = ts.FileWatcherEventKind;
  filesCameOrWent = false;
  folders.clear();
  for (const file of [...watched]) {
    const [before, now] = [file.stamp, stampOf(file.path)];
    if (now === before) continue;
    file.stamp = now;
    filesCameOrWent ||= now === null || before === null;
    file.tell(file.path, now === null ? Deleted : before === null ? Created : Changed);
  }
  if (filesCameOrWent) resolved.clear();
}

/** With no folder watched, an import of the user's that was not found has to be looked for again each time. */
export function retryImports(host: Host): void {
  const wanting = new Set<string>();
  const { directoryExists } = host;
  // The compiler asks about the same few folders hundreds of times for each cell.
  host.directoryExists = (path) => {
    if (!folders.has(path)) folders.set(path, directoryExists!(path));
    return folders.get(path)!;
  };
  // Only its search for replacements of its own libraries uses this, which it would repeat for each cell.
  const libraries = ts.createModuleResolutionCache(process.cwd(), (name) => name);
  host.getModuleResolutionCache = () => libraries;
  host.hasInvalidatedResolutions = (path) => filesCameOrWent || wanting.has(path);
  host.resolveModuleNameLiterals = (names, from, _, options) => {
    wanting.delete(from);
    return names.map(({ text }) => {
      // Node's own modules have declarations but no files, and the search for them is slow.
      if (isBuiltin(text)) return { resolvedModule: undefined };
      const key = `${dirname(from)}\n${text}`;
      const result = resolved.get(key) ?? ts.resolveModuleName(text, from, options, host);
      if (result.resolvedModule || from.includes("/node_modules/")) resolved.set(key, result);
      else wanting.add(from);
      return result;
    });
  };
}
