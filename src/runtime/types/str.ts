import { defineConstructor, defineMethods } from "../native.ts";
import { findInt } from "../protocols/convert.ts";
import { str } from "../protocols/display.ts";
import { hashText } from "../protocols/hash.ts";
import { codePointLength, compareText } from "../text/code-points.ts";
import { quoteText } from "../text/quote.ts";
import type { Runtime } from "../runtime.ts";
import type { Value } from "../values/object.ts";
import { asStr, NotImplemented, PyBoxed, strType } from "../values/scalars.ts";
import { checkLength, defineComparisons } from "./shared.ts";

defineConstructor(strType, "(/, object?)", (rt, cls, object = "") =>
  cls === strType ? str(rt, object) : new PyBoxed(str(rt, object), cls),
);

defineComparisons<string>(strType, (_rt, { holds }, self, other) => {
  const text = asStr(other);
  return text === undefined ? undefined : holds(compareText(self, text), 0);
});

function repeat(rt: Runtime, self: string, times: Value): Value {
  const count = findInt(rt, times);
  if (count === undefined) return NotImplemented;
  return count > 0 && checkLength(self.length * Number(count)) > 0 ? self.repeat(Number(count)) : "";
}

defineMethods<string>(strType, {
  "__add__(other)": (_rt, self, other) => (asStr(other) === undefined ? NotImplemented : self + asStr(other)),
  "__mul__(count)": repeat,
  "__rmul__(count)": repeat,
  "__len__()": (_rt, self) => codePointLength(self),
  "__hash__()": (_rt, self) => hashText(self),
  "__repr__()": (_rt, self) => quoteText(self),
  "__str__()": (_rt, self) => self,
});
