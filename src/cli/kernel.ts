import type { Command } from "commander";
import { installKernel, kernelspec, userDataFolder } from "../notebook/kernel/spec.js";

export function register(program: Command): void {
  program
    .command("kernel")
    .description("register the kernel for your own Jupyter or VS Code")
    .action(async () => {
      const folder = await installKernel(userDataFolder());
      console.log(`Registered "${kernelspec.display_name}" in ${folder}. Delete that folder to remove it.`);
    });
}
