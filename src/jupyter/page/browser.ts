// The page's script. It is sent to the browser as its source text, so it may use nothing outside itself.
import type * as shared from "../figure/browser.js";

export async function startPage(
  unpack: typeof shared.unpack,
  makeLive: typeof shared.makeLive,
): Promise<void> {
  const toggle = document.querySelector<HTMLButtonElement>("header button")!;
  toggle.hidden = false;
  toggle.onclick = () => {
    const open = toggle.textContent === "Show all code";
    for (const code of document.querySelectorAll<HTMLDetailsElement>("details.code")) code.open = open;
    toggle.textContent = open ? "Hide all code" : "Show all code";
  };
  // On a phone the code would bury the text.
  if (matchMedia("(max-width: 640px)").matches) toggle.click();

  for (const link of document.querySelectorAll<HTMLAnchorElement>("a[data-csv]")) {
    // Unpacking drops the byte order mark that Excel needs.
    link.href = URL.createObjectURL(
      new Blob(["\ufeff", await unpack(link.dataset.csv!)], { type: "text/csv" }),
    );
    link.hidden = false;
  }

  const packed = document.querySelector("script[type='application/gzip']");
  if (!packed) return;
  const library = document.createElement("script");
  library.textContent = await unpack(packed.textContent!);
  document.head.append(library);
  const { Plotly } = window as unknown as { Plotly: Parameters<typeof makeLive>[2] };
  for (const json of document.querySelectorAll("figure > script")) {
    const frame = json.parentElement!.querySelector<HTMLElement>(".stathmin-figure")!;
    // A figure that Plotly refuses keeps its static picture, and the others still come alive.
    await makeLive(frame, JSON.parse(json.textContent!), Plotly).catch(console.error);
    await new Promise((resume) => setTimeout(resume));
  }
}
