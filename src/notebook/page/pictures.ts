import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import sharp from "sharp";
import { type NotebookCell, joined } from "../document/format.js";

export interface PictureSetting {
  /** Where relative paths start. */
  folder: string;
  /** In pixels, for pictures that are heavy enough to shrink. */
  largestSide: number;
  warn: (message: string) => void;
}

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

async function bytesOf(
  source: string,
  folder: string,
  attachments: NotebookCell["attachments"],
): Promise<Buffer> {
  if (source.startsWith("data:")) return Buffer.from(await (await fetch(source)).arrayBuffer());
  if (/^(https?:)?\/\//i.test(source)) throw new Error("it is on the web");
  if (!source.startsWith("attachment:")) return readFile(resolve(folder, decodeURIComponent(source)));
  const name = source.slice("attachment:".length);
  const url = pictureUrl(attachments?.[name] ?? attachments?.[decodeURIComponent(name)]);
  if (!url) throw new Error("the cell has no such attachment");
  return bytesOf(url, folder, attachments);
}

/** Puts each picture of `holder` into the page itself. One that cannot be had becomes a line of text. */
export async function embedPictures(
  holder: HTMLElement,
  { folder, largestSide, warn }: PictureSetting,
  attachments?: NotebookCell["attachments"],
): Promise<void> {
  for (const image of holder.querySelectorAll("img")) {
    const source = image.getAttribute("src") ?? "";
    try {
      image.setAttribute("src", await embedded(await bytesOf(source, folder, attachments), largestSide));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const shortSource = source.slice(0, 100);
      warn(
        `the picture ${shortSource} is left out: ${code === "ENOENT" ? "there is no such file" : message}`,
      );
      const standIn = holder.ownerDocument.createElement("a");
      if (/^https?:/i.test(source)) standIn.href = source;
      standIn.textContent = `[Picture not included: ${image.alt || shortSource}]`;
      image.replaceWith(standIn);
    }
  }
}
