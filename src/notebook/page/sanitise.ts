import createPurifier from "dompurify";
import { JSDOM } from "jsdom";

const { window } = new JSDOM("");
const purifier = createPurifier(window);

// Whatever would load something is dropped; `embedPictures` deals with the source of an img.
purifier.addHook("uponSanitizeAttribute", (element, attribute) => {
  const { attrName, attrValue } = attribute;
  const isLink = attrName.endsWith("href") && element.localName !== "a" && !/^(#|data:)/.test(attrValue);
  if (isLink || /url\((?!["']?(#|data:))|image-set\(/i.test(attrValue)) attribute.keepAttr = false;
});

/** A user's HTML in a new element, with nothing left that runs, loads or restyles the page. */
export function sanitise(html: string): HTMLElement {
  const holder = window.document.createElement("div");
  holder.append(
    purifier.sanitize(html, {
      RETURN_DOM_FRAGMENT: true,
      ALLOW_DATA_ATTR: false,
      ADD_URI_SAFE_ATTR: ["src"],
      FORBID_TAGS: ["style", "form", "input", "button", "select", "audio", "video", "source", "track"],
      FORBID_ATTR: ["srcset", "background", "poster"],
    }) ?? "",
  );
  return holder;
}
