// An Excel workbook's sheet, as the text that the reader of tables takes.
import { stringify } from "csv-stringify/sync";
import { checkChoice, InputError, quote } from "../../core/input/checks.js";

interface Sheet {
  sheet: string;
  data: unknown[][];
}

/** An .xlsx file is a zip archive with a folder xl. */
export const isWorkbook = (bytes: Buffer): boolean =>
  bytes.toString("hex", 0, 4) === "504b0304" && bytes.includes("xl/workbook.xml");

function chooseSheet(sheets: Sheet[], wanted?: string | number): Sheet {
  const names = sheets.map(({ sheet }) => sheet);
  if (wanted === undefined) {
    const filled = sheets.filter(({ data }) => data.length > 0);
    if (filled.length <= 1) return filled[0] ?? sheets[0];
    throw new InputError(`It has the sheets ${names.map(quote).join(", ")}. Name one with sheet (--sheet).`);
  }
  const named = sheets.find(
    ({ sheet }) => typeof wanted === "string" && sheet.toLowerCase() === wanted.toLowerCase(),
  );
  return named ?? sheets[Number(wanted) - 1] ?? checkChoice("sheet", wanted, names);
}

/** A date stays text, so that a length which Excel has turned into one is refused. */
const cellText = (value: unknown): string =>
  value instanceof Date
    ? value.toISOString().replace("T00:00:00.000Z", "")
    : String(value ?? "").replace(/\s+/g, " ");

/** The sheet with tabs between its cells, one line for each row. */
export async function sheetText(bytes: Buffer, wanted?: string | number): Promise<string> {
  const { default: readWorkbook } = await import("read-excel-file/node");
  const sheets = await readWorkbook(bytes).catch((error: Error) => {
    throw new InputError(`This workbook cannot be read (${error.message}). Save the sheet as CSV.`);
  });
  const rows = chooseSheet(sheets, wanted).data.map((row) => row.map(cellText));
  return stringify(rows, { delimiter: "\t" });
}
