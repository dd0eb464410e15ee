import type { Runtime } from "../runtime.ts";
import { OverflowError, pyError, typeError, valueError } from "../values/exception.ts";
import type { Value } from "../values/object.ts";
import { typeName, typeOf } from "../values/scalars.ts";
import { listType, PyList } from "../values/sequences.ts";
import { codePointLength } from "../text/code-points.ts";
import { callSpecial } from "./call.ts";
import { toInt } from "./convert.ts";

export function isTrue(rt: Runtime, value: Value): boolean {
  if (typeof value !== "object" || value === null) return Boolean(value);
  if (value instanceof PyList && value.type === listType) return value.items.length > 0;
  const result = callSpecial(rt, value, "__bool__");
  if (result === undefined) return value.type.lookup("__len__") === undefined || lengthOf(rt, value) > 0;
  if (typeof result !== "boolean")
    throw typeError(`__bool__ should return bool, returned ${typeName(result)}`);
  return result;
}

export function lengthOf(rt: Runtime, value: Value): number {
  if (value instanceof PyList && value.type === listType) return value.items.length;
  if (typeof value === "string") return codePointLength(value);
  const result = callSpecial(rt, value, "__len__");
  if (result === undefined) throw typeError(`object of type '${typeOf(value).name}' has no len()`);
  const length = toInt(rt, result);
  if (length < 0) throw valueError("__len__() should return >= 0");
  if (typeof length === "bigint")
    throw pyError(OverflowError, "cannot fit 'int' into an index-sized integer");
  return length;
}
