/** Conversions of arguments to JavaScript values, raising what Python raises. */
import type { Runtime } from "../runtime.ts";
import { OverflowError, pyError, typeError, valueError } from "../values/exception.ts";
import type { Int, Value } from "../values/object.ts";
import { asInt, asStr, floatType, normalizeInt, PyFloat, typeName } from "../values/scalars.ts";
import { callSpecial } from "./call.ts";

/** An int, or what `__index__` gives; undefined if there is no such method. */
export function findInt(rt: Runtime, value: Value): Int | undefined {
  const plain = asInt(value);
  if (plain !== undefined) return plain;
  const result = callSpecial(rt, value, "__index__");
  if (result === undefined) return undefined;
  const index = asInt(result);
  if (index === undefined) throw typeError(`__index__ returned non-int (type ${typeName(result)})`);
  return index;
}

export function toInt(rt: Runtime, value: Value): Int {
  const index = findInt(rt, value);
  if (index === undefined) throw typeError(`'${typeName(value)}' object cannot be interpreted as an integer`);
  return index;
}

/** A count or a position. */
export function toSize(rt: Runtime, value: Value): number {
  if (typeof value === "number") return value;
  const size = toInt(rt, value);
  if (typeof size === "bigint" && BigInt.asIntN(64, size) !== size) {
    throw pyError(OverflowError, "cannot fit 'int' into an index-sized integer");
  }
  return Number(size);
}

/** Drops the fraction. */
export function floatToInt(value: number): Int {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return Math.trunc(value) + 0;
  if (Number.isNaN(value)) throw valueError("cannot convert float NaN to integer");
  if (!Number.isFinite(value)) throw pyError(OverflowError, "cannot convert float infinity to integer");
  return normalizeInt(BigInt(value));
}

/** What `int` makes of a number, by way of `__int__` or `__index__`; undefined if it has neither. */
export function truncatedInt(rt: Runtime, value: Value): Int | undefined {
  if (value instanceof PyFloat && value.type === floatType) return floatToInt(value.value);
  const result = callSpecial(rt, value, "__int__");
  if (result === undefined) return findInt(rt, value);
  const int = asInt(result);
  if (int === undefined) throw typeError(`__int__ returned non-int (type ${typeName(result)})`);
  return int;
}

export function intToFloat(value: Int): number {
  const float = Number(value);
  if (!Number.isFinite(float)) throw pyError(OverflowError, "int too large to convert to float");
  return float;
}

/** A real number, by way of `__float__` or `__index__`; undefined if it has neither. */
export function findFloat(rt: Runtime, value: Value): number | undefined {
  if (typeof value === "number") return value;
  return value instanceof PyFloat ? value.value : convertedFloat(rt, value);
}

/** Like `findFloat`, but a subclass of float is asked too. */
export function convertedFloat(rt: Runtime, value: Value): number | undefined {
  const result = callSpecial(rt, value, "__float__");
  if (result instanceof PyFloat) return result.value;
  if (result !== undefined) {
    throw typeError(`${typeName(value)}.__float__ returned non-float (type ${typeName(result)})`);
  }
  const whole = findInt(rt, value);
  return whole === undefined ? undefined : intToFloat(whole);
}

export function toFloat(rt: Runtime, value: Value): number {
  const float = findFloat(rt, value);
  if (float === undefined) throw typeError(`must be real number, not ${typeName(value)}`);
  return float;
}

/** `role` names the argument in the error: "replace() argument 1". */
export function toText(value: Value, role = ""): string {
  const text = asStr(value);
  if (text === undefined) {
    throw typeError(`${role} must be str, not ${value === null && role ? "None" : typeName(value)}`.trim());
  }
  return text;
}

export function toAttributeName(value: Value): string {
  const name = asStr(value);
  if (name === undefined) throw typeError(`attribute name must be string, not '${typeName(value)}'`);
  return name;
}
