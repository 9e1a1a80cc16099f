import type { Command } from "commander";

export function withOverrideOptions(command: Command): Command {
  return command
    .option("--parameters <FILE>", "read parameters from a YAML or JSON file")
    .option(
      "--set <NAME=VALUE>",
      "change one parameter (repeatable)",
      (value: string, earlier: string[] = []) => [...earlier, value],
    );
}

export async function readOverrides(options: {
  parameters?: string;
  set?: string[];
}): Promise<Record<string, number | string | null>> {
  void options;
  return {};
}
