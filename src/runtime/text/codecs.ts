/** `str.encode` and `bytes.decode`: the names of encodings, byte-order marks, and error handlers. */
import { Unsupported } from "../halt.ts";
import type { Runtime } from "../runtime.ts";
import { unicodeError } from "../types/unicode-errors.ts";
import { LookupError, pyError, typeError } from "../values/exception.ts";
import type { Value } from "../values/object.ts";
import { PyBytes } from "../values/scalars.ts";
import { isAscii } from "./characters.ts";
import { ASCII, type Encoding, LATIN_1, utf16, utf32, UTF_8, WINDOWS_1252 } from "./encodings.ts";
import { UNICODE_ESCAPE } from "./escape-encoding.ts";
import { memoize } from "./memoize.ts";
import { escapeCodePoint } from "./quote.ts";

interface Codec {
  readonly encoding: Encoding;
  /** If it writes a byte-order mark: the encodings whose marks it reads. */
  readonly marked?: readonly Encoding[];
}

const BYTE_ORDER_MARK = 0xfeff;

/** The families of CPython's other encodings. A name outside them is unknown there too. */
const OTHER_ENCODINGS =
  /^(cp|windows|ibm|iso|latin|l\d|mac|koi|gb|big5|euc|s(hift)?jis|ms|hz|johab|kz|tis|pt|hp|palm|u(tf)?7|(raw)?unicode|idna|puny|charmap|base|hex|rot|zlib|bz2|uu|quo|\d|cyrillic|greek|hebrew|arabic|thai|korean|chinese)/;

const findCodec = memoize((name): Codec => {
  const key = name.toLowerCase().replace(/[^a-z\d]/g, "");
  if (/^(utf8?|u8)$/.test(key)) return { encoding: UTF_8 };
  if (key === "utf8sig") return { encoding: UTF_8, marked: [UTF_8] };
  if (/^((us)?ascii|us|646)$/.test(key)) return { encoding: ASCII };
  if (/^(latin1?|l1|iso88591|8859|cp819)$/.test(key)) return { encoding: LATIN_1 };
  if (/^(cp|windows)?1252$/.test(key)) return { encoding: WINDOWS_1252 };
  if (key === "unicodeescape") return { encoding: UNICODE_ESCAPE };
  const [, bits, order] = /^u(?:tf)?(16|32)(le|be)?$/.exec(key) ?? [];
  if (bits === undefined) {
    if (OTHER_ENCODINGS.test(key)) throw new Unsupported(`the encoding '${name}'`);
    throw pyError(LookupError, `unknown encoding: ${name}`);
  }
  const inOrder = bits === "16" ? utf16 : utf32;
  if (order === "le" || order === "be") return { encoding: inOrder(order) };
  return { encoding: { ...inOrder("le"), name: `utf-${bits}` }, marked: [inOrder("le"), inOrder("be")] };
});

const codeOf = (char: string): number => char.codePointAt(0) as number;

function unknownHandler(errors: string): Value {
  if (errors === "namereplace" || errors === "surrogatepass")
    throw new Unsupported(`the error handler '${errors}'`);
  return pyError(LookupError, `unknown error handler name '${errors}'`);
}

/** The bytes that stand in for a character that cannot be written; undefined if that is an error. */
function substituteBytes(encoding: Encoding, char: string, errors: string): string | undefined {
  const code = codeOf(char);
  const written = (text: string): string => Array.from(text, (part) => encoding.write(codeOf(part))).join("");
  if (errors === "strict") return undefined;
  if (errors === "ignore") return "";
  if (errors === "replace") return written("?");
  if (errors === "backslashreplace") return written(escapeCodePoint(char));
  if (errors === "xmlcharrefreplace") return written(`&#${code};`);
  if (errors !== "surrogateescape") throw unknownHandler(errors);
  return encoding.keepsAscii && code >= 0xdc80 && code <= 0xdcff
    ? String.fromCharCode(code & 0xff)
    : undefined;
}

export function encode(rt: Runtime, text: string, name: string, errors: string): string {
  const { encoding, marked } = findCodec(name);
  let bytes = marked ? encoding.write(BYTE_ORDER_MARK) : "";
  if (encoding.keepsAscii && isAscii(text)) return bytes + text;
  const chars = [...text];
  chars.forEach((char, start) => {
    rt.tick();
    const code = codeOf(char);
    const written = encoding.canWrite(code) ? encoding.write(code) : substituteBytes(encoding, char, errors);
    if (written === undefined) {
      let end = start + 1;
      while (encoding.keepsAscii && end < chars.length && !encoding.canWrite(codeOf(chars[end]))) end++;
      throw unicodeError("Encode", encoding.name, text, start, end, encoding.refusal);
    }
    bytes += written;
  });
  return bytes;
}

/** The text that stands in for bytes that cannot be read; undefined if that is an error. */
function substituteText(bytes: string, errors: string): string | undefined {
  if (errors === "strict") return undefined;
  if (errors === "ignore") return "";
  if (errors === "replace") return "\ufffd";
  if (errors === "backslashreplace") return bytes.replace(/./gs, escapeCodePoint);
  if (errors === "xmlcharrefreplace")
    throw typeError("don't know how to handle UnicodeDecodeError in error callback");
  if (errors !== "surrogateescape") throw unknownHandler(errors);
  return /[\0-\x7f]/.test(bytes)
    ? undefined
    : bytes.replace(/./gs, (byte) => String.fromCharCode(0xdc00 + codeOf(byte)));
}

export function decode(rt: Runtime, bytes: string, name: string, errors: string): string {
  const codec = findCodec(name);
  const announced = codec.marked?.find((encoding) => bytes.startsWith(encoding.write(BYTE_ORDER_MARK)));
  const encoding = announced ?? codec.marked?.[0] ?? codec.encoding;
  if (encoding.keepsAscii && isAscii(bytes)) return bytes;
  let text = "";
  for (let at = announced?.write(BYTE_ORDER_MARK).length ?? 0; at < bytes.length;) {
    rt.tick();
    const read = encoding.read(bytes, at);
    if ("reason" in read) {
      const end = at + read.length;
      const substitute = substituteText(bytes.slice(at, end), errors);
      if (substitute === undefined)
        throw unicodeError("Decode", encoding.name, new PyBytes(bytes), at, end, read.reason);
      text += substitute;
      at = end;
    } else {
      text += String.fromCodePoint(read[0]);
      at += read[1];
    }
  }
  return text;
}
