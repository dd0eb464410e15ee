import { checkLength } from "../bounds.ts";
import { defineClassMethods, defineConstructor, defineMethods, defineProperties } from "../native.ts";
import * as math from "../protocols/arithmetic.ts";
import { callSpecial } from "../protocols/call.ts";
import { findInt, intToFloat, toInt, toSize, toText, truncatedInt } from "../protocols/convert.ts";
import { repr } from "../protocols/display.ts";
import { hashInt } from "../protocols/hash.ts";
import { OPERATORS } from "../protocols/operators.ts";
import { isTrue } from "../protocols/truth.ts";
import type { Runtime } from "../runtime.ts";
import { truncate } from "../text/code-points.ts";
import { roundedQuotient } from "../text/float-text.ts";
import { formatInt } from "../text/format-spec.ts";
import { intText, parseInteger } from "../text/numerals.ts";
import { OverflowError, pyError, typeError, valueError } from "../values/exception.ts";
import type { Int, Value } from "../values/object.ts";
import {
  asInt,
  boolType,
  intType,
  normalizeInt,
  NotImplemented,
  PyBoxed,
  PyBytes,
  PyFloat,
  typeName,
} from "../values/scalars.ts";
import { PyTuple } from "../values/sequences.ts";
import { bytesFrom, bytesToHex, hexToBytes } from "./bytes.ts";
import { asInstanceOf, defineFormat, numeralIn } from "./scalar-shared.ts";
import { defineComparisons } from "./shared.ts";

function parse(rt: Runtime, value: Value, base: number): Int | undefined {
  const numeral = numeralIn(value);
  if (numeral === undefined) return undefined;
  const int = parseInteger(rt, numeral, base);
  if (int !== undefined) return int;
  throw valueError(`invalid literal for int() with base ${base}: ${truncate(repr(rt, value), 200)}`);
}

function byTruncation(rt: Runtime, value: Value): Int | undefined {
  const result = callSpecial(rt, value, "__trunc__");
  if (result === undefined) return undefined;
  const int = findInt(rt, result);
  if (int === undefined) throw typeError(`__trunc__ returned non-Integral (type ${typeName(result)})`);
  return int;
}

function intFrom(rt: Runtime, value: Value): Int {
  if (typeof value === "number") return value;
  const number = typeof value === "string" ? undefined : (truncatedInt(rt, value) ?? byTruncation(rt, value));
  const int = number ?? parse(rt, value, 10);
  if (int !== undefined) return int;
  throw typeError(
    `int() argument must be a string, a bytes-like object or a real number, not '${typeName(value)}'`,
  );
}

function intInBase(rt: Runtime, value: Value | undefined, base: Value): Int {
  if (value === undefined) throw typeError("int() missing string argument");
  const radix = Number(toInt(rt, base));
  if (radix !== 0 && (radix < 2 || radix > 36)) throw valueError("int() base must be >= 2 and <= 36, or 0");
  const int = parse(rt, value, radix);
  if (int === undefined) throw typeError("int() can't convert non-string with explicit base");
  return int;
}

defineConstructor(intType, "(x?, /, base?)", (rt, cls, value?: Value, base?: Value) => {
  const int = base !== undefined ? intInBase(rt, value, base) : value === undefined ? 0 : intFrom(rt, value);
  return cls === intType ? int : new PyBoxed(int, cls);
});

function defineOperation(method: string, reflected: string, apply: (a: Int, b: Int) => Value): void {
  defineMethods<Int>(intType, {
    [`${method}(other)`]: (_rt, self, other) => {
      const int = asInt(other);
      return int === undefined ? NotImplemented : apply(self, int);
    },
    [`${reflected}(other)`]: (_rt, self, other) => {
      const int = asInt(other);
      return int === undefined ? NotImplemented : apply(int, self);
    },
  });
}

for (const { method, reflected, ints } of Object.values(OPERATORS)) {
  if (ints) defineOperation(method, reflected, ints);
}
defineOperation(
  "__divmod__",
  "__rdivmod__",
  (a, b) => new PyTuple([math.floorDivideInts(a, b), math.moduloInts(a, b)]),
);

defineComparisons<Int>(intType, (_rt, { holds }, self, other) => {
  const int = asInt(other);
  return int === undefined ? undefined : holds(self, int);
});
defineFormat(intType, asInt, formatInt);

function roundInt(value: Int, places: Int): Int {
  if (places >= 0) return value;
  if (-places > math.bitLength(value)) return 0;
  const unit = 10n ** BigInt(-places);
  const size = roundedQuotient(BigInt(math.absoluteInt(value)), unit) * unit;
  return normalizeInt(value < 0 ? -size : size);
}

/** Reverses bytes for the little-endian order. */
function inOrder(bytes: string, order: Value, method: string): string {
  const name = toText(order, `${method}() argument 'byteorder'`);
  if (name !== "little" && name !== "big") throw valueError("byteorder must be either 'little' or 'big'");
  return name === "big" ? bytes : [...bytes].reverse().join("");
}

function toBytes(value: bigint, length: number, isSigned: boolean): string {
  if (length < 0) throw valueError("length argument must be non-negative");
  if (value < 0 && !isSigned) throw pyError(OverflowError, "can't convert negative int to unsigned");
  const bits = checkLength(length) * 8;
  const unsigned = BigInt.asUintN(bits, value);
  if ((isSigned ? BigInt.asIntN(bits, value) : unsigned) !== value) {
    throw pyError(OverflowError, "int too big to convert");
  }
  return length === 0 ? "" : hexToBytes(unsigned.toString(16).padStart(length * 2, "0"));
}

function power(rt: Runtime, first: Value, second: Value, modulus: Value = null): Value {
  const [base, exponent, divisor] = [first, second, modulus].map(asInt);
  if (base === undefined || exponent === undefined) return NotImplemented;
  if (modulus === null) return math.powerInts(base, exponent);
  return divisor === undefined ? NotImplemented : math.modularPower(rt, base, exponent, divisor);
}

const itself = (_rt: Runtime, self: Int): Int => self;

defineMethods<Int>(intType, {
  "__pow__(other, modulus?)": power,
  "__rpow__(other, modulus?)": (rt, self, other, modulus) => power(rt, other, self, modulus),
  "__neg__()": (_rt, self) => math.negateInt(self),
  "__abs__()": (_rt, self) => math.absoluteInt(self),
  "__invert__()": (_rt, self) => math.subtractInts(-1, self),
  "__pos__()": itself,
  "__index__()": itself,
  "__int__()": itself,
  "__trunc__()": itself,
  "__floor__()": itself,
  "__ceil__()": itself,
  "conjugate()": itself,
  "__round__(ndigits?)": (rt, self, places = null) =>
    places === null ? self : roundInt(self, toInt(rt, places)),
  "__float__()": (_rt, self) => new PyFloat(intToFloat(self)),
  "__bool__()": (_rt, self) => self !== 0,
  "__hash__()": (_rt, self) => hashInt(self),
  "__repr__()": intText,
  "__getnewargs__()": (_rt, self) => new PyTuple([self]),
  "as_integer_ratio()": (_rt, self) => new PyTuple([self, 1]),
  "is_integer()": () => true,
  "bit_length()": (_rt, self) => math.bitLength(self),
  "bit_count()": (_rt, self) => math.absoluteInt(self).toString(2).replaceAll("0", "").length,
  "to_bytes(/, length?, byteorder?, *, signed?)": (rt, self, length = 1, order = "big", signed = false) =>
    new PyBytes(inOrder(toBytes(BigInt(self), toSize(rt, length), isTrue(rt, signed)), order, "to_bytes")),
});

defineClassMethods(intType, {
  "from_bytes(cls, /, bytes, byteorder?, *, signed?)": (rt, cls, source, order = "big", signed = false) => {
    const bytes = inOrder(bytesFrom(rt, source), order, "from_bytes");
    const unsigned = BigInt(`0x0${bytesToHex(bytes)}`);
    const int = isTrue(rt, signed) ? BigInt.asIntN(bytes.length * 8, unsigned) : unsigned;
    return asInstanceOf(rt, cls, normalizeInt(int));
  },
});

defineProperties<Value>(intType, {
  real: (_rt, self) => asInt(self) as Int,
  imag: () => 0,
  numerator: (_rt, self) => asInt(self) as Int,
  denominator: () => 1,
});

defineConstructor(boolType, "(x?)", (rt, _cls, value = false) => isTrue(rt, value));
defineMethods<boolean>(boolType, { "__repr__()": (_rt, self) => (self ? "True" : "False") });

for (const { method, reflected, ints } of [OPERATORS["&"], OPERATORS["|"], OPERATORS["^"]]) {
  const apply = (_rt: Runtime, self: boolean, other: Value): Value => {
    const int = asInt(other);
    if (int === undefined || !ints) return NotImplemented;
    const result = ints(Number(self), int);
    return typeof other === "boolean" ? result === 1 : result;
  };
  defineMethods<boolean>(boolType, { [`${method}(other)`]: apply, [`${reflected}(other)`]: apply });
}
