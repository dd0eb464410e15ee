import { defineMethods } from "../native.ts";
import { intToFloat } from "../protocols/convert.ts";
import { hashFloat } from "../protocols/hash.ts";
import { OPERATORS } from "../protocols/operators.ts";
import { floatRepr } from "../text/float-text.ts";
import type { Value } from "../values/object.ts";
import { asInt, floatType, NotImplemented, PyFloat } from "../values/scalars.ts";
import { defineComparisons } from "./shared.ts";

function withOperand(other: Value, apply: (operand: number) => number): Value {
  if (other instanceof PyFloat) return new PyFloat(apply(other.value));
  const int = asInt(other);
  return int === undefined ? NotImplemented : new PyFloat(apply(intToFloat(int)));
}

for (const { method, reflected, floats } of Object.values(OPERATORS)) {
  if (!floats) continue;
  defineMethods<PyFloat>(floatType, {
    [`${method}(other)`]: (_rt, self, other) => withOperand(other, (operand) => floats(self.value, operand)),
    [`${reflected}(other)`]: (_rt, self, other) =>
      withOperand(other, (operand) => floats(operand, self.value)),
  });
}

defineComparisons<PyFloat>(floatType, (_rt, { holds }, self, other) => {
  const operand = other instanceof PyFloat ? other.value : asInt(other);
  return operand === undefined ? undefined : holds(self.value, operand);
});

defineMethods<PyFloat>(floatType, {
  "__neg__()": (_rt, self) => new PyFloat(-self.value),
  "__bool__()": (_rt, self) => self.value !== 0,
  "__hash__()": (rt, self) => (Number.isNaN(self.value) ? rt.idOf(self) / 16 : hashFloat(self.value)),
  "__repr__()": (_rt, self) => floatRepr(self.value),
});
