// A notebook with markup wherever a user can type. Anything that runs sets `window.ran`.
import { code, note, notebookOf } from "./support.js";

const script = "</script><script>window.ran = 1</script>";
const markup = `${script}
<img src="data:," onerror="window.ran = 1"><a href="javascript:window.ran = 1" onclick="window.ran = 1">link</a>
<iframe src="frame.html"></iframe><link rel="stylesheet" href="sheet.css"><style>main { display: none }</style>
<p style="background: url(paper.png)">styled</p><svg><image href="paper.png"/></svg><form action="sent"></form>`;

const figure = { data: [{ y: [1, 2], name: "=1+1" }], layout: { title: { text: script } } };
const outputs = [
  { output_type: "stream", name: "stdout", text: markup },
  ...[
    { "text/html": markup },
    { "text/markdown": markup },
    {
      "image/svg+xml":
        '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="window.ran = 1"/>',
    },
    { "application/javascript": "window.ran = 1" },
    { "application/vnd.plotly.v1+json": figure },
  ].map((data) => ({
    output_type: "display_data",
    data,
    metadata: { stathmin: { caption: script, name: '"><b>' } },
  })),
];

export const hostile = notebookOf(
  note(`# ${script}`),
  note(`${markup}\n\n[link](javascript:window.ran=1) $\\href{javascript:window.ran=1}{x}$`),
  { cell_type: "raw", metadata: {}, source: markup },
  { ...code(`// ${script}\nlet overrides = { a: "${script}" };`, "parameters"), outputs },
);
