import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { frontPageFile, readSources, writePage } from "./notebooks.js";

export function register(program: Command): void {
  program
    .command("export")
    .description("turn saved notebooks into HTML pages, executing nothing")
    .argument("<NOTEBOOK...>", "notebooks, or folders of them")
    .option("--out <DIR>", "where to write the pages", "out")
    .action(async (paths: string[], { out }: { out: string }) => {
      const hasFrontPage = existsSync(join(out, frontPageFile));
      for (const source of await readSources(paths)) {
        const { page } = await writePage(source, out, { hasFrontPage });
        console.log(join(out, page));
      }
    });
}
