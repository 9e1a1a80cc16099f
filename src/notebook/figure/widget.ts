// Something that a script of this package runs in the reader's browser, from data.
import { saveNamed } from "../save.js";
import type { Bundle } from "../tslab.js";
import { plainJson } from "./figure.js";
import { widgetBundles } from "./output.js";
import type { Labels, Widget } from "../shown.js";
import { filePng, notebookPng } from "./png.js";
import type { Setting } from "./publish.js";
import { outlineInThread } from "./thread.js";

/** Draws a widget's picture, writes it if it has a name, and returns the outputs for a notebook. */
export async function publishWidget(
  given: Widget,
  labels: Labels,
  { out, signal }: Setting,
): Promise<Bundle[]> {
  const { widget, data, picture, caption, note } = plainJson<Widget>(given);
  const { outlined, width } = await outlineInThread(picture, signal);
  if (labels.name) await saveNamed(out, labels.name, { svg: picture, png: await filePng(outlined, 3) });
  const png = await notebookPng(outlined);
  return widgetBundles({ widget, data }, { caption, ...labels }, { png, note, width });
}
