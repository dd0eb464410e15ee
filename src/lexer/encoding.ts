/** Turns a file's bytes into text as Python does, and also reads UTF-16 with a byte-order mark. */
import { Source } from "./source.ts";
import { SourceError } from "./syntax-error.ts";

export const MAX_SOURCE_BYTES = 10_000_000;

/** Python's names for encodings, where they are not the Encoding Standard's labels. */
const LABELS: readonly (readonly [RegExp, string])[] = [
  [/^(utf-?8(-.*)?|u8|utf|cp65001)$/, "utf-8"],
  [/^((iso-)?latin-?1?|iso-?8859-1|l1|8859|cp819)(-(unix|dos|mac))?$/, "latin-1"],
  [/^((us-)?ascii|646|us)$/, "ascii"],
  [/^(cp936|ms936|936|euc-?cn|gb2312)$/, "gbk"],
  [/^(cp932|932|ms-?kanji|shiftjis|s-jis)$/, "shift_jis"],
  [/^(cp949|ms949|949|uhc|euckr)$/, "euc-kr"],
  [/^(cp950|ms950|950)$/, "big5"],
  [/^(eucjp|ujis)$/, "euc-jp"],
  [/^cp874$/, "windows-874"],
  [/^mac-?roman$/, "macintosh"],
  [/^mac-?cyrillic$/, "x-mac-cyrillic"],
  [/^latin-?9$/, "iso-8859-15"],
];

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const CODING_LINE = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;

/** Throws SourceError. */
export function decodeSource(name: string, bytes: Uint8Array): Source {
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
  const declared = CODING_LINE.exec(new TextDecoder().decode(bytes.subarray(0, 4096)))?.[1];
  const spelt = declared?.toLowerCase().replaceAll("_", "-") ?? "utf-8";
  const label = marked ?? LABELS.find(([names]) => names.test(spelt))?.[1] ?? spelt;
  try {
    return new Source(
      name,
      new TextDecoder(label.replace("latin-1", "latin1"), { fatal: true }).decode(bytes),
    );
  } catch {
    const source = new Source(name, new TextDecoder().decode(bytes));
    const start = Math.max(0, source.text.indexOf("\ufffd"));
    throw new SourceError(`this file is not valid ${label}`, source, { start, end: start + 1 });
  }
}

/** Whether the bytes are not text at all. */
export function isBinary(bytes: Uint8Array): boolean {
  return bytes[0] < 0xfe && bytes.subarray(0, 8000).includes(0);
}
