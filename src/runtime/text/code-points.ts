/** Python counts text in code points and JavaScript in UTF-16 units. They agree unless there are surrogates. */

const SURROGATE = /[\uD800-\uDFFF]/;

export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/** The text in a form that can be indexed and sliced by code point. */
export function codePoints(text: string): string | string[] {
  return hasSurrogates(text) ? [...text] : text;
}

export function codePointLength(text: string): number {
  return codePoints(text).length;
}

/** Negative, zero or positive, by code point. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  if (!hasSurrogates(a) && !hasSurrogates(b)) return a < b ? -1 : 1;
  let index = 0;
  while (a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
