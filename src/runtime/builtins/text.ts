import { nativeFunctions } from "../native.ts";
import { toInt, toText } from "../protocols/convert.ts";
import { ascii, textObject } from "../protocols/display.ts";
import { codePointLength } from "../text/code-points.ts";
import "../types/bytes.ts";
import "../types/str.ts";
import { OverflowError, pyError, typeError, valueError } from "../values/exception.ts";
import { asStr, PyBytes, typeName } from "../values/scalars.ts";

export const TEXT_BUILTINS = nativeFunctions({
  "ascii(object)": ascii,
  "format(value, spec?)": (rt, value, spec = "") =>
    textObject(rt, value, "__format__", toText(spec, "format() argument 2")),
  "chr(code)": (rt, value) => {
    const code = toInt(rt, value);
    if (code >= 0 && code <= 0x10ffff) return String.fromCodePoint(Number(code));
    if (code >= 2 ** 31 || code < -(2 ** 31))
      throw pyError(OverflowError, "Python int too large to convert to C int");
    throw valueError("chr() arg not in range(0x110000)");
  },
  "ord(character)": (_rt, value) => {
    const text = value instanceof PyBytes ? value.value : asStr(value);
    if (text === undefined)
      throw typeError(`ord() expected string of length 1, but ${typeName(value)} found`);
    if (text.length === 1 || codePointLength(text) === 1) return text.codePointAt(0);
    throw typeError(`ord() expected a character, but string of length ${codePointLength(text)} found`);
  },
});
