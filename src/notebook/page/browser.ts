// The script of an exported page.
import { unpack } from "../figure/browser/packed.js";
import { makeLive, type Plotly } from "../figure/browser/plot.js";
import { startWidget } from "../figure/browser/widgets.js";

function offerFolding(toggle: HTMLButtonElement): void {
  toggle.hidden = false;
  toggle.onclick = () => {
    const open = toggle.textContent === "Show all code";
    for (const code of document.querySelectorAll<HTMLDetailsElement>("details.code")) code.open = open;
    toggle.textContent = open ? "Hide all code" : "Show all code";
  };
  // On a phone the code would bury the text.
  if (matchMedia("(max-width: 640px)").matches) toggle.click();
}

async function offerDownload(link: HTMLAnchorElement): Promise<void> {
  // Unpacking drops the byte order mark that Excel needs.
  const file = new Blob(["\ufeff", await unpack(link.dataset.csv!)], { type: "text/csv" });
  link.href = URL.createObjectURL(file);
  link.hidden = false;
}

async function startPlots(packed: Element): Promise<void> {
  const library = document.createElement("script");
  library.textContent = await unpack(packed.textContent!);
  document.head.append(library);
  const { Plotly } = window as unknown as { Plotly: Plotly };
  for (const json of document.querySelectorAll("figure.plot > script")) {
    const frame = json.parentElement!.querySelector<HTMLElement>(".stathmin-figure")!;
    // A figure that Plotly refuses keeps its static picture, and the others still come alive.
    await makeLive(frame, JSON.parse(json.textContent!), Plotly).catch(console.error);
    await new Promise((resume) => setTimeout(resume));
  }
}

function replacePicture(json: HTMLElement): void {
  const holder = document.createElement("div");
  json.before(holder);
  if (startWidget(json.dataset.widget!, holder, JSON.parse(json.textContent!))) {
    json.parentElement!.classList.add("live");
  }
}

document.querySelectorAll<HTMLElement>("figure.widget > script").forEach(replacePicture);
document.querySelectorAll<HTMLButtonElement>("header button").forEach(offerFolding);
document.querySelectorAll<HTMLAnchorElement>("a[data-csv]").forEach(offerDownload);
document.querySelectorAll("script[type='application/gzip']").forEach(startPlots);
