import type stringWidth from "string-width";

const COLOURS = /\x1b\[[\d;]*m/g;
/** ASCII, and the signs that reports are drawn with. */
const NARROW = /^[ -~…≠─│◀]*$/;

let measure: typeof stringWidth | undefined;

/** The cells that text takes on a terminal. */
export function widthOf(text: string): number {
  const plain = text.replace(COLOURS, "");
  if (NARROW.test(plain)) return plain.length;
  // Loading the library's Unicode segmenter takes longer than a small comparison.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  measure ??= (require("string-width") as { default: typeof stringWidth }).default;
  return measure(plain);
}
