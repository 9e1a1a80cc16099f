import { join } from "node:path";

/** A file that only the build makes. The path holds from dist and from src alike. */
export const builtFile = (name: string): string => join(__dirname, "../../dist/simulation", name);
