// Tables whose columns are set apart by spaces, as Cytosim, NumPy and R's write.table save them.
import { InputError } from "../../core/input/checks.js";
import { isComment, isNumber } from "./cells.js";

/** A unit in brackets stays with its name. */
const wordsIn = (line: string): string[] => line.match(/"[^"]*"|\S+(?: [([][^)\]]*[)\]])?/g) ?? [];

const isData = (line: string): boolean => !isComment(line.trim()) && wordsIn(line).some(isNumber);

/** One number with spaces between its thousands, or with its unit. */
const isOneValue = (line: string): boolean =>
  /^\d{1,3}(\s\d{3})+([.,]\d+)?$|^[\d.,]+\s+\D+$/.test(line.trim());

export function isSpaced(lines: string[]): boolean {
  const rows = lines.filter(isData);
  const late = rows.slice(rows.length >> 1);
  const parted = late.filter((line) => wordsIn(line).length > 1 && !isOneValue(line));
  return 2 * parted.length > late.length;
}

function namesIn(line: string, width: number): string[] | null {
  const text = line.trim().replace(/^[#%]\s*/, "");
  const ways = [wordsIn(text), text.split(/\s{2,}/)];
  // R has no heading for its row names.
  if (text.startsWith('"')) ways.push(['""', ...wordsIn(text)]);
  return ways.find((names) => names.length === width && !names.some(isNumber)) ?? null;
}

/** The same table with tabs, line for line. Cytosim's "% frame" comments become a last column. */
export function withTabs(text: string): string {
  const lines = text.split("\n");
  const rows = lines.slice(0, 400).filter(isData);
  const width = wordsIn(rows[rows.length >> 1]).length;
  const first = lines.findIndex((line) => isData(line) && wordsIn(line).length === width);
  const header = lines.slice(0, first).findLast((line) => namesIn(line, width));
  const frameIn = (line: string): string | undefined => /^%\s*frame\s+(\d+)/.exec(line)?.[1];
  const hasFrames = lines.slice(0, first).some(frameIn);
  let frame = "";
  const tabbed = lines.map((line, index) => {
    frame = frameIn(line) ?? frame;
    if (index < first && line === header)
      return [...namesIn(line, width)!, ...(hasFrames ? ["frame"] : [])].join("\t");
    if (index < first || isComment(line.trim()) || !line.trim()) return line;
    const cells = line === header ? namesIn(line, width)! : wordsIn(line);
    if (cells.length !== width) {
      throw new InputError(
        `Line ${index + 1} has ${cells.length} cells and the others have ${width}. ` +
          "Where spaces separate the columns, no cell can be empty or hold a space.",
      );
    }
    return [...cells, ...(hasFrames ? [frame] : [])].join("\t");
  });
  return tabbed.join("\n");
}
