// A notebook with everything that a user and an editor can add to one.
import { code, note } from "./support.js";

const dot =
  '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="18"/></svg>';
const saved = (text) => ({ execution_count: 9, outputs: [{ output_type: "stream", name: "stdout", text }] });

const cells = [
  note(["# My cell, 15 µm\n", "\n", "![a dot](attachment:dot.svg) and $s_\\lambda$"], {
    attachments: { "dot.svg": { "image/svg+xml": Buffer.from(dot).toString("base64") } },
  }),
  { cell_type: "raw", metadata: { raw_mimetype: "text/latex" }, source: "\\section{Mine}" },
  {
    ...code(["const answer = 6 * 7;\r\n", "answer"]),
    ...saved("stale\n"),
    metadata: { tags: ["mine"], vscode: { languageId: "typescript" }, jupyter: { source_hidden: true } },
  },
  code(""),
  { ...code("process.exit(1);", "skip-execution"), ...saved("kept as it was\n") },
  code('throw new Error("expected");', "raises-exception"),
];

export const annotated = {
  cells: cells.map((cell, index) => ({ ...cell, id: `mine-${index}` })),
  metadata: {
    authors: [{ name: "Zoë" }],
    kernelspec: { display_name: "TypeScript (stathmin)", language: "typescript", name: "stathmin" },
    language_info: { name: "typescript", version: "3.7.2" },
    orig_nbformat: 4,
  },
  nbformat: 4,
  nbformat_minor: 5,
};
