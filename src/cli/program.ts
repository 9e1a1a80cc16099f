import { Command } from "commander";
import { packageInfo } from "../jupyter/package.js";
import * as fit from "./fit.js";
import * as sweep from "./sweep.js";

/** The whole command line. It throws a CommanderError where commander would exit. */
export function createProgram(): Command {
  const program = new Command("stathmin")
    .description("Microtubule length regulation by Rac1 and stathmin")
    .version(packageInfo().version)
    .exitOverride();
  for (const command of [fit, sweep]) command.register(program);
  return program;
}
