import type { DOMWindow } from "jsdom";

const simpleSelector = /^([a-z]*)(?:\.([\w-]+))?$/;

function search(root: Element, tag: string, name: string | undefined, most: number): Element[] {
  const found: Element[] = [];
  const visit = (parent: Element): void => {
    for (let child = parent.firstElementChild; child; child = child.nextElementSibling) {
      if (found.length >= most) return;
      const isKind = !tag || child.localName === tag;
      if (isKind && (!name || child.getAttribute("class")?.split(" ").includes(name))) found.push(child);
      visit(child);
    }
  };
  visit(root);
  return found;
}

/** Answers `tag.class`, which Plotly asks thousands of times a figure, without jsdom's selector engine. */
export function addQuickSelectors({ Element }: DOMWindow): void {
  const { querySelector, querySelectorAll } = Element.prototype;
  Object.assign(Element.prototype, {
    querySelector(this: Element, selector: string): Element | null {
      const simple = simpleSelector.exec(selector);
      return simple ? (search(this, simple[1], simple[2], 1)[0] ?? null) : querySelector.call(this, selector);
    },
    querySelectorAll(this: Element, selector: string): ArrayLike<Element> {
      const simple = simpleSelector.exec(selector);
      return simple ? search(this, simple[1], simple[2], Infinity) : querySelectorAll.call(this, selector);
    },
  });
}
