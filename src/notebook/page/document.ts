import { createHash } from "node:crypto";
import { escapeHtml } from "../escape.js";
import { packageInfo } from "../package.js";
import { licencesHtml } from "./licences.js";
import type { Script } from "./scripts.js";
import { pageStyle } from "./style.js";

interface Parts {
  title: string;
  body: string;
  footer?: string;
  styles?: string[];
  scripts?: Script[];
  /** Those that the body and the styles have something of. */
  packages?: string[];
}

/** A whole page. Its policy has the browser refuse any request, and any script but those given. */
export function htmlDocument(parts: Parts): string {
  const { title, body, footer = "", styles = [], scripts = [], packages = [] } = parts;
  const hashes = scripts.map(({ text }) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`);
  // Plotly's WebGL traces compile their drawing code.
  const allowed =
    scripts.length > 0 ? `; script-src ${hashes.join(" ")} 'unsafe-eval'; worker-src blob:` : "";
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; img-src data: blob:; style-src 'unsafe-inline'${allowed}`;
  const { name, version } = packageInfo();
  const licences = licencesHtml([...packages, ...scripts.flatMap((script) => script.packages)]);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
<style>${[...styles, pageStyle].join("\n")}</style>
</head>
<body>
${body}
<footer><p>Made with ${name} ${version}.</p>${footer}${licences}</footer>
${scripts.map(({ html }) => html).join("\n")}
</body>
</html>
`;
}
