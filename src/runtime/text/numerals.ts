/** Ints to and from text, and floats from text. */
import { bitLength, divideInts } from "../protocols/arithmetic.ts";
import { OverflowError, pyError, valueError } from "../values/exception.ts";
import type { Int } from "../values/object.ts";
import { normalizeInt } from "../values/scalars.ts";

/** CPython's bound on conversions that take quadratic time. */
const MAX_DIGITS = 4300;
const LIMIT_EXCEEDED = `Exceeds the limit (${MAX_DIGITS} digits) for integer string conversion`;
const LIMIT_ADVICE = "use sys.set_int_max_str_digits() to increase the limit";

export const RADIX_OF_PREFIX: Readonly<Record<string, number | undefined>> = { b: 2, o: 8, x: 16 };

export function intText(value: Int): string {
  if (typeof value === "number") return String(value);
  const text = BigInt.asIntN(4 * MAX_DIGITS, value) === value ? String(value) : undefined;
  if (text !== undefined && text.length - Number(value < 0) <= MAX_DIGITS) return text;
  throw valueError(`${LIMIT_EXCEEDED}; ${LIMIT_ADVICE}`);
}

/** The digits of an int's size in the style of a format code: `b`, `o`, `x`, `X`, or else decimal. */
export function intDigits(value: Int, code: string): string {
  const size = value < 0 ? -value : value;
  if (code === "X") return size.toString(16).toUpperCase();
  const radix = RADIX_OF_PREFIX[code];
  return radix ? size.toString(radix) : intText(size);
}

const trimmed = (text: string): string =>
  /^\s|\s$/.test(text) ? text.replace(/^[\t-\r ]+/, "").trimEnd() : text;

function fromDigits(digits: string, radix: number): bigint {
  if (digits.length <= 10) return BigInt(parseInt(digits, radix));
  const half = digits.length >> 1;
  const upper = fromDigits(digits.slice(0, -half), radix);
  return upper * BigInt(radix) ** BigInt(half) + fromDigits(digits.slice(-half), radix);
}

/** What `int(text, base)` gives for ASCII text; undefined if it is no numeral. */
export function parseInteger(text: string, base: number): Int | undefined {
  if (base === 10 && /^-?\d{1,15}$/.test(text)) return Number(text) + 0;
  const [, sign, body] = /^([+-]?)(\w*)$/.exec(trimmed(text).toLowerCase()) ?? ["", "", ""];
  const prefixed = body[0] === "0" ? RADIX_OF_PREFIX[body[1]] : undefined;
  const radix = base || (prefixed ?? 10);
  const grouped = radix === prefixed ? body.slice(body[2] === "_" ? 3 : 2) : body;
  if (/^$|^_|__|_$/.test(grouped)) return undefined;
  const digits = grouped.replaceAll("_", "");
  if (base === 0 && !prefixed && /^0+[^0]/.test(digits)) return undefined;
  for (const digit of digits) if (parseInt(digit, 36) >= radix) return undefined;
  if (digits.length > MAX_DIGITS && (radix & (radix - 1)) !== 0) {
    throw valueError(`${LIMIT_EXCEEDED}: value has ${digits.length} digits; ${LIMIT_ADVICE}`);
  }
  const size = fromDigits(digits, radix);
  return normalizeInt(sign === "-" ? -size : size);
}

function parseNonFinite(text: string): number | undefined {
  if (/^[+-]?nan$/i.test(text)) return NaN;
  return /^[+-]?inf(inity)?$/i.test(text) ? (text[0] === "-" ? -Infinity : Infinity) : undefined;
}

/** What `float(text)` gives for ASCII text; undefined if it is no numeral. */
export function parseDecimal(text: string): number | undefined {
  const numeral = trimmed(text).replace(/(?<=\d)_(?=\d)/g, "");
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(numeral) ? Number(numeral) : parseNonFinite(numeral);
}

/** What `float.fromhex(text)` gives; undefined if it is no numeral. */
export function parseHexFloat(text: string): number | undefined {
  const match = /^([+-]?)(?:0x)?(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i.exec(
    trimmed(text),
  );
  if (!match) return parseNonFinite(trimmed(text));
  const [, sign, whole, fraction = "", power = "0"] = match;
  const mantissa = BigInt(`0x${whole}${fraction}`);
  const exponent = Number(power) - 4 * fraction.length;
  const magnitude = mantissa === 0n ? -Infinity : bitLength(mantissa) + exponent;
  if (magnitude > 1024) throw pyError(OverflowError, "hexadecimal value too large to represent as a float");
  const shift = (by: number): bigint => 1n << BigInt(Math.max(by, 0));
  const size = magnitude < -1080 ? 0 : divideInts(mantissa * shift(exponent), shift(-exponent)).value;
  return sign === "-" ? -size : size;
}
