import { defineMethods } from "../native.ts";
import { negateInt, subtractInts } from "../protocols/arithmetic.ts";
import { hashInt } from "../protocols/hash.ts";
import { OPERATORS } from "../protocols/operators.ts";
import type { Int } from "../values/object.ts";
import { asInt, boolType, intType, NotImplemented } from "../values/scalars.ts";
import { defineComparisons } from "./shared.ts";

for (const { method, reflected, ints } of Object.values(OPERATORS)) {
  if (!ints) continue;
  defineMethods<Int>(intType, {
    [`${method}(other)`]: (_rt, self, other) =>
      asInt(other) === undefined ? NotImplemented : ints(self, asInt(other) as Int),
    [`${reflected}(other)`]: (_rt, self, other) =>
      asInt(other) === undefined ? NotImplemented : ints(asInt(other) as Int, self),
  });
}

defineComparisons<Int>(intType, (_rt, { holds }, self, other) => {
  const int = asInt(other);
  return int === undefined ? undefined : holds(self, int);
});

defineMethods<Int>(intType, {
  "__neg__()": (_rt, self) => negateInt(self),
  "__pos__()": (_rt, self) => self,
  "__invert__()": (_rt, self) => subtractInts(-1, self),
  "__index__()": (_rt, self) => self,
  "__bool__()": (_rt, self) => self !== 0,
  "__hash__()": (_rt, self) => hashInt(self),
  "__repr__()": (_rt, self) => String(self),
});

defineMethods<boolean>(boolType, { "__repr__()": (_rt, self) => (self ? "True" : "False") });
