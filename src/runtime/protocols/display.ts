import type { Runtime } from "../runtime.ts";
import { escapeCodePoint } from "../text/quote.ts";
import { typeError } from "../values/exception.ts";
import type { PyObject, PyType, Value } from "../values/object.ts";
import { asStr, typeName, unbox } from "../values/scalars.ts";
import { callSpecial } from "./call.ts";

/** What one of the methods that give text returns, which may be an instance of a subclass of str. */
export function textObject(rt: Runtime, value: Value, method: string, ...args: Value[]): Value {
  const result = callSpecial(rt, value, method, ...args) as Value;
  if (asStr(result) !== undefined) return result;
  if (method === "__format__") throw typeError(`__format__ must return a str, not ${typeName(result)}`);
  throw typeError(`${method} returned non-string (type ${typeName(result)})`);
}

function textFrom(rt: Runtime, value: Value, method: string, ...args: Value[]): string {
  return unbox(textObject(rt, value, method, ...args)) as string;
}

export function repr(rt: Runtime, value: Value): string {
  return typeof value === "number" ? String(value) : textFrom(rt, value, "__repr__");
}

export function str(rt: Runtime, value: Value): string {
  return typeof value === "string" || typeof value === "number"
    ? String(value)
    : textFrom(rt, value, "__str__");
}

export function ascii(rt: Runtime, value: Value): string {
  return repr(rt, value).replace(/[^\0-\x7f]/gu, escapeCodePoint);
}

export function format(rt: Runtime, value: Value, spec: string): string {
  return spec === "" && typeof value !== "object" ? str(rt, value) : textFrom(rt, value, "__format__", spec);
}

/** What `!r`, `!s` and `!a` do. */
export const CONVERSIONS = { r: repr, s: str, a: ascii } as const;

/** The repr of a container, or `whenNested` if the container is met again inside itself. */
export function containerRepr(
  rt: Runtime,
  container: PyObject,
  whenNested: string,
  build: () => string,
): string {
  if (rt.printing.has(container)) return whenNested;
  rt.printing.add(container);
  try {
    return rt.nested("while getting the repr of an object", build);
  } finally {
    rt.printing.delete(container);
  }
}

export function reprItems(rt: Runtime, items: readonly Value[]): string {
  return items.map((item) => repr(rt, item)).join(", ");
}

export function address(rt: Runtime, value: Value): string {
  return `0x${rt.idOf(value).toString(16)}`;
}

export function moduleOf(type: PyType): Value {
  if (!type.isBuiltin) return type.attributes.get("__module__") ?? "builtins";
  return type.name.slice(0, Math.max(0, type.name.lastIndexOf("."))) || "builtins";
}

/** `module.Outer.Name`, or just the name for a built-in. */
export function fullName(type: PyType): string {
  const module = moduleOf(type);
  return typeof module === "string" && module !== "builtins" ? `${module}.${type.qualname}` : type.qualname;
}
