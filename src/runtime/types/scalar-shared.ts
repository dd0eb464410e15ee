/** Pieces that int, float, str and bytes are defined with. */
import { NativeMethod } from "../native.ts";
import { call } from "../protocols/call.ts";
import { toText } from "../protocols/convert.ts";
import { str } from "../protocols/display.ts";
import type { Runtime } from "../runtime.ts";
import { isAscii, toAsciiNumeral } from "../text/characters.ts";
import { typeError } from "../values/exception.ts";
import { objectType, type PyType, type Value } from "../values/object.ts";
import { asStr, PyBytes, typeName, typeOf } from "../values/scalars.ts";

/** `plainOf` gives undefined for a value of another type. */
export function defineFormat<Plain>(
  type: PyType,
  plainOf: (value: Value) => Plain | undefined,
  format: (plain: Plain, spec: string, typeName: string, rt: Runtime) => string,
): void {
  // An empty spec calls a subclass's `__str__`, so the method is object's, whose receivers are not unboxed.
  const method = new NativeMethod(objectType, "__format__(spec)", (rt, self, spec) => {
    const plain = plainOf(self);
    if (plain === undefined) {
      throw typeError(
        `descriptor '__format__' for '${type.name}' objects doesn't apply to a '${typeName(self)}' object`,
      );
    }
    const text = toText(spec, "__format__() argument");
    return text === "" ? str(rt, self) : format(plain, text, typeName(self), rt);
  });
  type.define("__format__", method);
}

/** The result of an alternative constructor, such as `fromhex`, which may have been called on a subclass. */
export function asInstanceOf(rt: Runtime, cls: PyType, plain: Value): Value {
  return cls === typeOf(plain) ? plain : call(rt, cls, [plain]);
}

/** The ASCII text that `int` and `float` read from a str or bytes. */
export function numeralIn(value: Value): string | undefined {
  const text = asStr(value);
  if (text !== undefined) return isAscii(text) ? text : toAsciiNumeral(text);
  return value instanceof PyBytes ? value.value.replace(/[^\0-\x7f]/g, "?") : undefined;
}
