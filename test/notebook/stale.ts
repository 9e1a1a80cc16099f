// Compares saved outputs with fresh ones: text and figure data, never images or versions.
const plotlyType = "application/vnd.plotly.v1+json";
const number = /(\d+(?:\.\d+)?(?:e[+-]?\d+)?)/;

/** `scale` is the largest value of the same curve, against which rounding noise near zero does not count. */
const isClose = (a, b, scale = 0) => Math.abs(a - b) <= 1e-4 * Math.abs(b) + 1e-9 * scale;

/** Rounding may also tip the last printed decimal. */
function readsAlike(a, b) {
  const lastDigit = (text) => {
    const [, decimals, exponent = 0] = /\.(\d+)(?:e(.+))?/.exec(text) ?? [];
    return decimals ? 10 ** (Number(exponent) - decimals.length) : Infinity;
  };
  const step = Math.min(lastDigit(a), lastDigit(b));
  return isClose(Number(a), Number(b)) || (step < Infinity && Math.abs(a - b) <= 1.01 * step);
}

function isSameText(a, b) {
  // A table's padding follows the widths of its numbers.
  const [saved, fresh] = [a, b].map((text) => text.replace(/ +/g, " ").split(number));
  const agrees = (part, index) => (index % 2 ? readsAlike(part, fresh[index]) : part === fresh[index]);
  return saved.length === fresh.length && saved.every(agrees);
}

function differences(saved, fresh, place, scale = 0) {
  const differ = () => [`${place}: ${JSON.stringify(saved)} is now ${JSON.stringify(fresh)}`.slice(0, 2000)];
  if (typeof saved !== typeof fresh) return differ();
  if (typeof saved === "number") return isClose(saved, fresh, scale) ? [] : differ();
  if (typeof saved === "string") return isSameText(saved, fresh) ? [] : differ();
  if (!(saved instanceof Object && fresh instanceof Object)) return saved === fresh ? [] : differ();
  const numbers = Array.isArray(fresh) ? fresh.filter(Number.isFinite) : [];
  const largest = numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return [...new Set([...Object.keys(saved), ...Object.keys(fresh)])].flatMap((key) =>
    differences(saved[key], fresh[key], `${place}.${key}`, largest),
  );
}

function contentOf({ metadata, outputs = [] }) {
  if (metadata.tags?.includes("versions")) return [];
  // Joined, because a progress bar in JupyterLab leaves an empty output between printed lines.
  const texts = outputs.flatMap(({ text, data = {} }) => {
    const shown = data["text/markdown"] ?? data["text/plain"];
    return text ?? (shown ? [shown, "\n"].flat() : []);
  });
  return {
    lines: texts.join("").split("\n"),
    figures: outputs.flatMap(({ data }) => data?.[plotlyType] ?? []),
  };
}

/** The first few places where the outputs of `saved` are not those of `fresh`. */
export const staleOutputs = (saved, fresh) =>
  saved.cells
    .flatMap((cell, index) =>
      differences(contentOf(cell), contentOf(fresh.cells[index]), `cell ${index + 1}`),
    )
    .slice(0, 5);
