import { hashLow } from "../../runtime/protocols/hash.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PyTypeError } from "../../runtime/values/exception.ts";
import type { Value } from "../../runtime/values/object.ts";

/** The test by which `fresh-mutable` and `fresh-attrs` tell a mutable value. */
export function isHashable(rt: Runtime, value: Value): boolean {
  return rt.suppressing(PyTypeError, () => hashLow(rt, value)) !== undefined;
}
