import { checkLength } from "../bounds.ts";
import {
  defineClassMethods,
  defineConstructor,
  defineMethods,
  defineStaticMethods,
  type MethodBody,
} from "../native.ts";
import { callSpecial } from "../protocols/call.ts";
import { findInt, toInt, toSize, toText } from "../protocols/convert.ts";
import { hashText } from "../protocols/hash.ts";
import { forEach, isIterable } from "../protocols/iteration.ts";
import type { Runtime } from "../runtime.ts";
import * as chars from "../text/characters.ts";
import { compareText } from "../text/code-points.ts";
import { decode, encode } from "../text/codecs.ts";
import { percentFormat } from "../text/percent-format.ts";
import { quoteBytes } from "../text/quote.ts";
import { IndexError, pyError, typeError, valueError } from "../values/exception.ts";
import { SizedIterator } from "../values/iterator.ts";
import { builtinType, type Int, type Value } from "../values/object.ts";
import { asStr, bytesType, NotImplemented, PyBytes, typeName } from "../values/scalars.ts";
import { PySlice } from "../values/sequences.ts";
import { defineSizedIterator } from "./iterators.ts";
import { asInstanceOf } from "./scalar-shared.ts";
import { defineComparisons, itemPosition } from "./shared.ts";
import { sliceText, stringMethods, type Use } from "./string-methods.ts";

const wrap = (text: string): PyBytes => new PyBytes(text);
const contents = (value: Value): string | undefined => (value instanceof PyBytes ? value.value : undefined);
const notBytes = (value: Value): string => `a bytes-like object is required, not '${typeName(value)}'`;

function required(value: Value): string {
  if (value instanceof PyBytes) return value.value;
  throw typeError(notBytes(value));
}

function byteOf(code: Int, noun: string): string {
  if (code < 0 || code > 255) throw valueError(`${noun} must be in range(0, 256)`);
  return String.fromCharCode(Number(code));
}

function byMethod(rt: Runtime, value: Value): string | undefined {
  const result = callSpecial(rt, value, "__bytes__");
  if (result === undefined || result instanceof PyBytes) return result?.value;
  throw typeError(`__bytes__ returned non-bytes (type ${typeName(result)})`);
}

/** The contents of anything that has `__bytes__` or gives small ints. */
export function bytesFrom(rt: Runtime, source: Value): string {
  let bytes = byMethod(rt, source);
  if (bytes !== undefined) return bytes;
  if (asStr(source) !== undefined || !isIterable(source))
    throw typeError(`cannot convert '${typeName(source)}' object to bytes`);
  bytes = "";
  forEach(rt, source, (item) => (bytes += byteOf(toInt(rt, item), "bytes")));
  return bytes;
}

/** The original, if the result is only a copy of it. */
function unlessUnchanged<Result>(original: PyBytes, result: Result): Result | PyBytes {
  return result instanceof PyBytes && original.type === bytesType && result.value === original.value
    ? original
    : result;
}

function construct(rt: Runtime, source?: Value, encoding?: Value, errors?: Value): string {
  const text = source === undefined ? undefined : asStr(source);
  if (encoding !== undefined && text !== undefined) {
    const codec = toText(encoding, "bytes() argument 'encoding'");
    return encode(
      rt,
      text,
      codec,
      errors === undefined ? "strict" : toText(errors, "bytes() argument 'errors'"),
    );
  }
  if (text === undefined && (encoding !== undefined || errors !== undefined)) {
    throw typeError(`${encoding === undefined ? "errors" : "encoding"} without a string argument`);
  }
  if (source === undefined) return "";
  const converted = byMethod(rt, source);
  if (converted !== undefined) return converted;
  if (text !== undefined) throw typeError("string argument without an encoding");
  const count = findInt(rt, source);
  if (count === undefined) return bytesFrom(rt, source);
  if (count < 0) throw valueError("negative count");
  return "\0".repeat(checkLength(toSize(rt, count)));
}

defineConstructor(bytesType, "(/, source?, encoding?, errors?)", (rt, cls, source, encoding, errors) => {
  const bytes = construct(rt, source, encoding, errors);
  return cls === bytesType && source instanceof PyBytes
    ? unlessUnchanged(source, wrap(bytes))
    : new PyBytes(bytes, cls);
});

defineComparisons<PyBytes>(bytesType, (_rt, { holds }, self, other) =>
  other instanceof PyBytes ? holds(compareText(self.value, other.value), 0) : undefined,
);

export function bytesToHex(bytes: string): string {
  return bytes.replace(/./gs, (byte) => byte.charCodeAt(0).toString(16).padStart(2, "0"));
}

export function hexToBytes(hex: string): string {
  return hex.replace(
    /[\t-\r ]+|([\da-f]{2})|([\da-f]?)(?:.|$)/gis,
    (match, pair?: string, half?: string, at = 0) => {
      if (pair) return String.fromCharCode(parseInt(pair, 16));
      if (half === undefined || match === "") return "";
      throw valueError(`non-hexadecimal number found in fromhex() arg at position ${at + half.length}`);
    },
  );
}

/** A positive `size` counts the groups from the right. */
function separatedHex(bytes: string, separator: string, size: number): string {
  if (separator.length !== 1) throw valueError("sep must be length 1.");
  if (!chars.isAscii(separator)) throw valueError("sep must be ASCII.");
  const startsGroup = (at: number): boolean => at > 0 && (size > 0 ? bytes.length - at : at) % size === 0;
  return Array.from(bytes, (byte, at) => (startsGroup(at) ? separator : "") + bytesToHex(byte)).join("");
}

function complaint(value: Value, use: Use): string {
  const given = typeName(value);
  if (use.as === "item") return `sequence item ${use.index}: expected a bytes-like object, ${given} found`;
  if (use.as === "affix") return `${use.method} first arg must be bytes or a tuple of bytes, not ${given}`;
  if (use.as === "fill") return `${use.method}() argument 2 must be a byte string of length 1, not ${given}`;
  return notBytes(value);
}

function needle(rt: Runtime, value: Value): string {
  if (value instanceof PyBytes) return value.value;
  const code = findInt(rt, value);
  if (code !== undefined) return byteOf(code, "byte");
  throw typeError(`argument should be integer or bytes-like object, not '${typeName(value)}'`);
}

/** Only ASCII letters have case in bytes. */
const recased =
  (change: (text: string) => string): MethodBody<string> =>
  (_rt, self) =>
    wrap(self.replace(/[a-z]+/gi, change));
const tested =
  (holds: (text: string) => boolean): MethodBody<string> =>
  (_rt, self) =>
    holds(self.replace(/[^\0-\x7f]/g, "?"));

const bytesIteratorType = defineSizedIterator(builtinType("bytes_iterator"));

class BytesIterator extends SizedIterator {
  type = bytesIteratorType;
  private at = 0;

  constructor(private readonly bytes: string) {
    super();
  }

  remaining(): number {
    return this.bytes.length - this.at;
  }

  next(rt: Runtime): Value | undefined {
    rt.tick();
    return this.at < this.bytes.length ? this.bytes.charCodeAt(this.at++) : undefined;
  }
}

const METHODS: Record<string, MethodBody<string>> = {
  ...stringMethods({
    wrap,
    contents,
    needle,
    complaint,
    notFound: "subsection not found",
    isSpace: chars.isAsciiSpace,
    lineEnd: /\r\n|[\n\r]/g,
  }),
  "__add__(other)": (_rt, self, other) => {
    if (other instanceof PyBytes) return wrap(self + other.value);
    throw typeError(`can't concat ${typeName(other)} to bytes`);
  },
  "__mod__(values)": (rt, self, values) => wrap(percentFormat(rt, self, values, true)),
  "__rmod__(template)": (rt, self, template) =>
    template instanceof PyBytes ? wrap(percentFormat(rt, template.value, wrap(self), true)) : NotImplemented,
  "__contains__(part)": (rt, self, part) => {
    const code = findInt(rt, part);
    return self.includes(code === undefined ? required(part) : byteOf(code, "byte"));
  },
  "__getitem__(key)": (rt, self, key) => {
    if (key instanceof PySlice) return wrap(sliceText(rt, self, key));
    const index = findInt(rt, key);
    if (typeof index === "number" && self.at(index) === undefined)
      throw pyError(IndexError, "index out of range");
    return self.charCodeAt(itemPosition(rt, index ?? key, self.length, "byte"));
  },
  "__iter__()": (_rt, self) => new BytesIterator(self),
  "__len__()": (_rt, self) => self.length,
  "__hash__()": (_rt, self) => hashText(self),
  "__repr__()": (_rt, self) => quoteBytes(self),
  "__str__()": (_rt, self) => quoteBytes(self),
  "__bytes__()": (_rt, self) => wrap(self),
  "decode(/, encoding?, errors?)": (rt, self, encoding = "utf-8", errors = "strict") =>
    decode(
      rt,
      self,
      toText(encoding, "decode() argument 'encoding'"),
      toText(errors, "decode() argument 'errors'"),
    ),
  "hex(/, sep?, bytes_per_sep?)": (rt, self, separator?: Value, size: Value = 1) =>
    separator === undefined
      ? bytesToHex(self)
      : separatedHex(self, contents(separator) ?? toText(separator), toSize(rt, size)),
  "translate(table, /, delete?)": (_rt, self, table, dropped = wrap("")) => {
    const targets = table === null ? undefined : required(table);
    if (targets !== undefined && targets.length !== 256)
      throw valueError("translation table must be 256 characters long");
    const unwanted = required(dropped);
    return wrap(
      self.replace(/./gs, (byte) => (unwanted.includes(byte) ? "" : (targets?.[byte.charCodeAt(0)] ?? byte))),
    );
  },
  "lower()": recased((text) => text.toLowerCase()),
  "upper()": recased((text) => text.toUpperCase()),
  "title()": recased(chars.capitalize),
  "swapcase()": recased(chars.swapCase),
  "capitalize()": (_rt, self) =>
    wrap(self.replace(/[a-z]+/gi, (word, at) => (at === 0 ? chars.capitalize(word) : word.toLowerCase()))),
  "isalnum()": tested(chars.isAlphanumeric),
  "isalpha()": tested(chars.isAlpha),
  "isdigit()": tested(chars.isDigit),
  "islower()": tested(chars.isLower),
  "istitle()": tested(chars.isTitle),
  "isupper()": tested(chars.isUpper),
  "isascii()": (_rt, self) => chars.isAscii(self),
};

for (const [signature, body] of Object.entries(METHODS)) {
  const alwaysCopies = /^(lower|upper|title|swapcase|capitalize|expandtabs|join|__r?mod__)/.test(signature);
  defineMethods<PyBytes>(bytesType, {
    [signature]: (rt, self, a, b, c) => {
      const result = body(rt, self.value, a, b, c);
      return alwaysCopies ? result : unlessUnchanged(self, result);
    },
  });
}

defineClassMethods(bytesType, {
  "fromhex(cls, string)": (rt, cls, hex) =>
    asInstanceOf(rt, cls, wrap(hexToBytes(toText(hex, "fromhex() argument")))),
});

defineStaticMethods(bytesType, {
  "maketrans(frm, to)": (_rt, from, to) => {
    const [sources, targets] = [required(from), required(to)];
    if (sources.length !== targets.length) throw valueError("maketrans arguments must have same length");
    const table = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));
    for (let at = 0; at < sources.length; at++) table[sources.charCodeAt(at)] = targets[at];
    return wrap(table.join(""));
  },
});
