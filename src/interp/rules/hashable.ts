import { hashLow } from "../../runtime/protocols/hash.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PyTypeError } from "../../runtime/values/exception.ts";
import { objectType, PyCallable, type Value } from "../../runtime/values/object.ts";
import { typeOf } from "../../runtime/values/scalars.ts";
import { PyTuple, tupleType } from "../../runtime/values/sequences.ts";

/** The test by which `fresh-mutable` and `fresh-attrs` tell a mutable value. */
export function isHashable(rt: Runtime, value: Value): boolean {
  // Hashing by identity would deal an id, and so shift the addresses that the program prints.
  const method = typeOf(value).lookup("__hash__");
  if (method === objectType.lookup("__hash__") || (value instanceof PyCallable && value.type.isBuiltin))
    return true;
  if (value instanceof PyTuple && method === tupleType.lookup("__hash__")) {
    return rt.nested("while hashing", () => value.items.every((item) => isHashable(rt, item)));
  }
  return rt.suppressing(PyTypeError, () => hashLow(rt, value)) !== undefined;
}
