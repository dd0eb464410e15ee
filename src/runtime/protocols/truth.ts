import type { Runtime } from "../runtime.ts";
import { OverflowError, pyError, typeError, valueError } from "../values/exception.ts";
import type { Value } from "../values/object.ts";
import { typeName, typeOf } from "../values/scalars.ts";
import { listType, PyList } from "../values/sequences.ts";
import { codePointLength } from "../text/code-points.ts";
import { callFoundShort } from "./call.ts";
import { toInt } from "./convert.ts";

export function isTrue(rt: Runtime, value: Value): boolean {
  if (typeof value !== "object" || value === null) return Boolean(value);
  if (value instanceof PyList && value.type === listType) return value.items.length > 0;
  const { bool, len } = value.type.special;
  if (bool === undefined) return len === undefined || lengthOf(rt, value) > 0;
  const result = callFoundShort(rt, bool, value);
  if (typeof result !== "boolean")
    throw typeError(`__bool__ should return bool, returned ${typeName(result)}`);
  return result;
}

export function lengthOf(rt: Runtime, value: Value): number {
  if (value instanceof PyList && value.type === listType) return value.items.length;
  if (typeof value === "string") return codePointLength(value);
  const { len } = typeOf(value).special;
  if (len === undefined) throw typeError(`object of type '${typeOf(value).name}' has no len()`);
  const length = toInt(rt, callFoundShort(rt, len, value));
  if (length < 0) throw valueError("__len__() should return >= 0");
  if (typeof length === "bigint")
    throw pyError(OverflowError, "cannot fit 'int' into an index-sized integer");
  return length;
}
