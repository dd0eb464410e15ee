/** `unicode_escape`: text as a string literal spells it. */
import { Unsupported } from "../halt.ts";
import type { Encoding } from "./encodings.ts";
import { escapeCodePoint } from "./quote.ts";

const LETTERS = "\\tnr'\"abfv";
const MEANINGS = "\\\t\n\r'\"\x07\b\f\v";
/** Only the first few of those are ever written. */
const WRITTEN = MEANINGS.slice(0, 4);
const HEX_WIDTHS: Readonly<Record<string, number | undefined>> = { x: 2, u: 4, U: 8 };

export const UNICODE_ESCAPE: Encoding = {
  name: "unicodeescape",
  keepsAscii: false,
  refusal: "",
  canWrite: () => true,
  write(code) {
    const char = String.fromCodePoint(code);
    if (WRITTEN.includes(char)) return `\\${LETTERS[WRITTEN.indexOf(char)]}`;
    return code >= 0x20 && code < 0x7f ? char : escapeCodePoint(char);
  },
  read(bytes, at) {
    if (bytes[at] !== "\\") return [bytes.charCodeAt(at), 1];
    const letter = bytes.at(at + 1);
    if (letter === undefined) return { length: 1, reason: "\\ at end of string" };
    if (letter === "N" || letter === "\n") throw new Unsupported("this escape in unicode_escape");
    if (LETTERS.includes(letter)) return [MEANINGS.charCodeAt(LETTERS.indexOf(letter)), 2];
    const octal = /^[0-7]+/.exec(bytes.slice(at + 1, at + 4))?.[0];
    if (octal) return [parseInt(octal, 8), 1 + octal.length];
    const width = HEX_WIDTHS[letter];
    if (width === undefined) return [bytes.charCodeAt(at), 1];
    const digits = bytes.slice(at + 2, at + 2 + width).replace(/[^\da-f].*/is, "");
    const length = 2 + digits.length;
    if (digits.length < width) return { length, reason: `truncated \\${letter}${"X".repeat(width)} escape` };
    const code = parseInt(digits, 16);
    return code > 0x10ffff ? { length, reason: "illegal Unicode character" } : [code, length];
  },
};
