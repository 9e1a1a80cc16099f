// What a note shows or links to, put into the page itself.
import { readFile, realpath, stat } from "node:fs/promises";
import { basename, isAbsolute, relative, resolve, sep } from "node:path";
import { causeOf } from "../../files/disk.js";
import { notebookText } from "../document/file.js";
import { joined, type Notebook, type NotebookCell } from "../document/format.js";
import { pageNameOf } from "./document.js";
import sharp from "sharp";

export interface FileSetting {
  /** Where relative paths start. */
  folder: string;
  attachments?: NotebookCell["attachments"];
  /** In pixels, for pictures that are heavy enough to shrink. */
  largestSide: number;
  warn: (message: string) => void;
}

const mostLinkedBytes = 1e6;

/** A browser saves this, and never opens it. */
const downloadUrl = (content: Buffer | string): string =>
  `data:application/octet-stream;base64,${Buffer.from(content).toString("base64")}`;

/** The picture in a bundle of MIME types, as a data URL. */
export function pictureUrl(data: Record<string, unknown> = {}): string | undefined {
  const type = Object.keys(data).find((name) => /^image\/[\w+.-]+$/.test(name));
  if (!type) return undefined;
  const content = joined(data[type]);
  // An SVG is text in an output, but base64 in an attachment.
  const base64 = content.includes("<") ? Buffer.from(content).toString("base64") : content.replace(/\s/g, "");
  return `data:${type};base64,${base64}`;
}

/** A data URL, shrunk if it is a camera's worth of pixels. Rejects what is not a picture. */
async function embedded(bytes: Buffer, largestSide: number): Promise<string> {
  const { format, pages = 1 } = await sharp(bytes).metadata();
  const browsersShow = ["png", "jpeg", "gif", "webp", "svg"].includes(format);
  const isLight = bytes.length <= largestSide ** 2 / 6;
  if (browsersShow && (isLight || format === "svg" || pages > 1)) {
    return `data:image/${format === "svg" ? "svg+xml" : format};base64,${bytes.toString("base64")}`;
  }
  const smaller = sharp(bytes)
    .rotate()
    .resize(largestSide, largestSide, { fit: "inside", withoutEnlargement: true });
  return `data:image/webp;base64,${(await smaller.webp().toBuffer()).toString("base64")}`;
}

/** A notebook from someone else must not pack any file of this computer into a page that is then mailed. */
async function localFile(path: string, folder: string, mostBytes = Infinity): Promise<Buffer> {
  const [file, ...roots] = await Promise.all([path, folder, "."].map((each) => realpath(each)));
  const isInside = (way: string): boolean =>
    !isAbsolute(way) && !way.split(sep).some((part) => part.startsWith("."));
  if (!roots.some((root) => isInside(relative(root, file)))) {
    throw new Error("it is hidden, or outside both the notebook's folder and the current one");
  }
  const found = await stat(file);
  if (!found.isFile()) throw new Error("it is no file");
  if (found.size > mostBytes) throw new Error(`it is larger than ${mostBytes / 1e6} MB`);
  return readFile(file);
}

async function bytesOf(source: string, setting: FileSetting): Promise<Buffer> {
  const { folder, attachments } = setting;
  if (source.startsWith("data:")) return Buffer.from(await (await fetch(source)).arrayBuffer());
  if (/^(https?:)?\/\//i.test(source)) throw new Error("it is on the web");
  if (!source.startsWith("attachment:"))
    return localFile(resolve(folder, decodeURIComponent(source)), folder);
  const name = source.slice("attachment:".length);
  const url = pictureUrl(attachments?.[name] ?? attachments?.[decodeURIComponent(name)]);
  if (!url) throw new Error("the cell has no such attachment");
  return bytesOf(url, setting);
}

/** A picture that cannot be had becomes a line of text. */
export async function embedPictures(holder: HTMLElement, setting: FileSetting): Promise<void> {
  for (const image of holder.querySelectorAll("img")) {
    const source = image.getAttribute("src") ?? "";
    try {
      image.setAttribute("src", await embedded(await bytesOf(source, setting), setting.largestSide));
    } catch (error) {
      const shortSource = source.slice(0, 100);
      setting.warn(`the picture ${shortSource} is left out: ${causeOf(error)}`);
      const standIn = holder.ownerDocument.createElement("a");
      if (/^https?:/i.test(source)) standIn.href = source;
      standIn.textContent = `[Picture not included: ${image.alt || shortSource}]`;
      image.replaceWith(standIn);
    }
  }
}

/** A link to a notebook leads to its page, and one to any other file downloads it. */
export async function embedLinks(holder: HTMLElement, { folder, warn }: FileSetting): Promise<void> {
  for (const link of holder.querySelectorAll("a[href]")) {
    const address = link.getAttribute("href")!;
    if (/^(#|[a-z][\w+.-]*:|\/\/)/i.test(address)) continue;
    const [, target, place = ""] = /^([^?#]*)[^#]*(#.*)?/.exec(address)!;
    link.removeAttribute("href");
    try {
      const path = resolve(folder, decodeURIComponent(target));
      if (path.endsWith(".ipynb")) {
        const page = encodeURIComponent(pageNameOf(basename(path, ".ipynb")));
        link.setAttribute("data-page", page);
        link.setAttribute("href", page + place);
        await stat(path);
      } else {
        link.setAttribute("href", downloadUrl(await localFile(path, folder, mostLinkedBytes)));
        link.setAttribute("download", basename(path));
      }
    } catch (error) {
      warn(`the link to ${target.slice(0, 100)} is left as text: ${causeOf(error)}`);
    }
  }
}

/** The notebook without its outputs. Its attachments are no larger than they are in the page. */
export async function notebookUrl(notebook: Notebook, setting: FileSetting): Promise<string> {
  const copy = structuredClone(notebook);
  for (const cell of copy.cells) {
    if (cell.cell_type === "code") Object.assign(cell, { outputs: [], execution_count: null });
    for (const [name, bundle] of Object.entries(cell.attachments ?? {})) {
      const shrunk = await bytesOf(pictureUrl(bundle ?? {}) ?? "data:,", setting)
        .then((bytes) => embedded(bytes, setting.largestSide))
        .catch(() => "");
      if (shrunk.startsWith("data:image/webp"))
        cell.attachments![name] = { "image/webp": shrunk.split(",")[1] };
    }
  }
  return downloadUrl(notebookText(copy));
}
