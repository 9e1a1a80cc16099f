// The browser's own buttons, lists and sliders, which work by touch and by keyboard.
import { significant } from "../../core/input/digits.js";
import { parameterTable } from "../../core/model/table.js";
import type { NumericName } from "../setup.js";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export interface Input<Value> {
  element: HTMLElement;
  show(value: Value): void;
}

export function choice<Value>(
  label: string,
  options: [Value, string][],
  onChange: (value: Value) => void,
): Input<Value> {
  const list = element(
    "select",
    { ariaLabel: label },
    ...options.map(([, words]) => element("option", {}, words)),
  );
  list.onchange = () => onChange(options[list.selectedIndex][0]);
  return {
    element: element("label", {}, `${label} `, list),
    show: (value) => (list.selectedIndex = options.findIndex(([each]) => each === value)),
  };
}

export function slider(
  name: NumericName,
  onChange: (value: number) => void,
): Input<{ value: number; stops: number[] }> {
  const { symbol, meaning, unit } = parameterTable[name];
  const [letter, subscript = ""] = symbol.split("_");
  const range = element("input", { type: "range", name, ariaLabel: meaning });
  const reading = element("b");
  const words = element("span", {}, `${meaning}, ${letter}`, element("sub", {}, subscript), " = ", reading);
  return {
    element: element("label", {}, words, range),
    show({ value, stops }) {
      range.max = String(stops.length - 1);
      range.value = String(stops.indexOf(value));
      range.oninput = () => onChange(stops[range.valueAsNumber]);
      range.ariaValueText = reading.textContent = `${significant(value, 4)}\u00a0${unit}`.trim();
    },
  };
}

/** Copies an element's text. Where the clipboard is closed, the text is left selected. */
export function copyButton(source: HTMLElement): HTMLButtonElement {
  const button = element("button", { onblur: () => (button.textContent = "Copy as code") }, "Copy as code");
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(source.textContent!);
      button.textContent = "Copied";
    } catch {
      getSelection()!.selectAllChildren(source);
      button.textContent = "Selected: now copy it";
    }
  };
  return button;
}
