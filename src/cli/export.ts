import { join } from "node:path";
import type { Command } from "commander";
import { readSources, writePage } from "./notebooks.js";

export function register(program: Command): void {
  program
    .command("export")
    .description("turn saved notebooks into HTML pages, executing nothing")
    .argument("<NOTEBOOK...>", "notebooks, or folders of them")
    .option("--out <DIR>", "where to write the pages", "out")
    .action(async (paths: string[], { out }: { out: string }) => {
      for (const source of await readSources(paths))
        console.log(join(out, (await writePage(source, out)).page));
    });
}
