const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\\": "\\\\",
};

export function escapeCodePoint(char: string): string {
  const code = char.codePointAt(0) ?? 0;
  const [letter, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return `\\${letter}${code.toString(16).padStart(width, "0")}`;
}

function quote(text: string, unprintable: RegExp): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(unprintable, (char) => NAMED_ESCAPES[char] ?? escapeCodePoint(char));
  return mark + escaped.replaceAll(mark, `\\${mark}`) + mark;
}

const NOT_PLAIN_ASCII = /[^ -[\]-~]/g;

export function quoteText(text: string): string {
  return quote(text, /[^\0-\x7f]/.test(text) ? /\\|(?! )[\p{C}\p{Z}]/gu : NOT_PLAIN_ASCII);
}

export function quoteBytes(bytes: string): string {
  return `b${quote(bytes, NOT_PLAIN_ASCII)}`;
}
