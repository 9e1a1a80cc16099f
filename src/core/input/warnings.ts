/** Something that a result's reader should know. `code` is for programs, and `message` for people. */
export interface Warning {
  code: string;
  message: string;
}

type Results = { warnings: Warning[] }[];

let held: Results | null = null;

/** Holds back warnings until the returned function is called, which prints each kind once. */
export function holdWarnings(): () => void {
  const outer = held;
  const mine: Results = (held = []);
  return () => {
    held = outer;
    announce(mine);
  };
}

/** Prints each kind of warning once, however many results have it. */
export function announce(results: Results): void {
  if (held) return void held.push(...results);
  const all = results.flatMap(({ warnings }) => warnings);
  for (const code of new Set(all.map((warning) => warning.code))) {
    const [first, ...others] = all.filter((warning) => warning.code === code);
    const where = results.length > 1 ? ` at ${others.length + 1} of ${results.length} points` : "";
    console.warn(`Warning${where}${others.length > 0 ? ". The first" : ""}: ${first.message}`);
  }
}
