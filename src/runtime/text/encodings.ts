/** The encodings that bindlab has, each as a way to write and to read one character. */

/** Bytes that make no character. */
export interface Malformed {
  readonly length: number;
  readonly reason: string;
}

export interface Encoding {
  /** As its errors spell it. */
  readonly name: string;
  /** Whether ASCII text is its own encoding. */
  readonly keepsAscii: boolean;
  /** Why it cannot write a character. */
  readonly refusal: string;
  canWrite(code: number): boolean;
  write(code: number): string;
  read(bytes: string, at: number): readonly [code: number, length: number] | Malformed;
}

const bytesOf = String.fromCharCode;
const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;
const UNICODE = { refusal: "surrogates not allowed", canWrite: (code: number) => !isSurrogate(code) };

function singleByte(name: string, limit: number): Encoding {
  const reason = `ordinal not in range(${limit})`;
  return {
    name,
    keepsAscii: true,
    refusal: reason,
    canWrite: (code) => code < limit,
    write: (code) => bytesOf(code),
    read: (bytes, at) => (bytes.charCodeAt(at) < limit ? [bytes.charCodeAt(at), 1] : { length: 1, reason }),
  };
}

export const ASCII = singleByte("ascii", 128);
export const LATIN_1 = singleByte("latin-1", 256);

export const UTF_8: Encoding = {
  ...UNICODE,
  name: "utf-8",
  keepsAscii: true,
  write(code) {
    const tail = (shift: number): number => 0x80 | ((code >> shift) & 0x3f);
    if (code < 0x80) return bytesOf(code);
    if (code < 0x800) return bytesOf(0xc0 | (code >> 6), tail(0));
    if (code < 0x10000) return bytesOf(0xe0 | (code >> 12), tail(6), tail(0));
    return bytesOf(0xf0 | (code >> 18), tail(12), tail(6), tail(0));
  },
  read(bytes, at) {
    const lead = bytes.charCodeAt(at);
    if (lead < 0x80) return [lead, 1];
    if (lead < 0xc2 || lead > 0xf4) return { length: 1, reason: "invalid start byte" };
    const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    // The range of the second byte rules out overlong forms, surrogates and codes that are too large.
    let least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    let code = lead & (0x7f >> size);
    for (let length = 1; length < size; length++, least = 0x80, most = 0xbf) {
      if (at + length === bytes.length) return { length, reason: "unexpected end of data" };
      const byte = bytes.charCodeAt(at + length);
      if (byte < least || byte > most) return { length, reason: "invalid continuation byte" };
      code = (code << 6) | (byte & 0x3f);
    }
    return [code, size];
  },
};

export type ByteOrder = "le" | "be";

function units(size: number, order: ByteOrder) {
  const shifts = Array.from({ length: size }, (_, index) => 8 * (order === "le" ? index : size - 1 - index));
  return {
    write: (unit: number): string => bytesOf(...shifts.map((shift) => (unit >> shift) & 0xff)),
    read: (bytes: string, at: number): number =>
      shifts.reduce((unit, shift, index) => unit + bytes.charCodeAt(at + index) * 2 ** shift, 0),
  };
}

export function utf16(order: ByteOrder): Encoding {
  const unit = units(2, order);
  return {
    ...UNICODE,
    name: `utf-16-${order}`,
    keepsAscii: false,
    write: (code) => String.fromCodePoint(code).replace(/./gs, (half) => unit.write(half.charCodeAt(0))),
    read(bytes, at) {
      const left = bytes.length - at;
      if (left < 2) return { length: left, reason: "truncated data" };
      const high = unit.read(bytes, at);
      if (!isSurrogate(high)) return [high, 2];
      if (high >= 0xdc00) return { length: 2, reason: "illegal encoding" };
      if (left < 4) return { length: left, reason: "unexpected end of data" };
      const code = String.fromCharCode(high, unit.read(bytes, at + 2)).codePointAt(0) as number;
      return code > 0xffff ? [code, 4] : { length: 2, reason: "illegal UTF-16 surrogate" };
    },
  };
}

export function utf32(order: ByteOrder): Encoding {
  const unit = units(4, order);
  return {
    ...UNICODE,
    name: `utf-32-${order}`,
    keepsAscii: false,
    write: unit.write,
    read(bytes, at) {
      if (bytes.length - at < 4) return { length: bytes.length - at, reason: "truncated data" };
      const code = unit.read(bytes, at);
      if (code > 0x10ffff) return { length: 4, reason: "code point not in range(0x110000)" };
      if (!isSurrogate(code)) return [code, 4];
      return { length: 4, reason: "code point in surrogate code point range(0xd800, 0xe000)" };
    },
  };
}

/** The characters of the bytes 0x80 to 0x9f, where it departs from Latin-1. A space marks a byte with none. */
const WINDOWS_EXTRAS = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
const isShared = (code: number): boolean => code < 0x80 || (code >= 0xa0 && code <= 0xff);
const UNMAPPED = "character maps to <undefined>";

export const WINDOWS_1252: Encoding = {
  name: "charmap",
  keepsAscii: true,
  refusal: UNMAPPED,
  canWrite: (code) => isShared(code) || WINDOWS_EXTRAS.includes(String.fromCodePoint(code)),
  write: (code) => bytesOf(isShared(code) ? code : 0x80 + WINDOWS_EXTRAS.indexOf(bytesOf(code))),
  read(bytes, at) {
    const byte = bytes.charCodeAt(at);
    if (isShared(byte)) return [byte, 1];
    const char = WINDOWS_EXTRAS[byte - 0x80];
    return char === " " ? { length: 1, reason: UNMAPPED } : [char.charCodeAt(0), 1];
  },
};
