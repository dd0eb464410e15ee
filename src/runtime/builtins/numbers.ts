import { Unsupported } from "../halt.ts";
import { defineConstructor, nativeFunctions, type FunctionBody } from "../native.ts";
import { callSpecial } from "../protocols/call.ts";
import { toInt } from "../protocols/convert.ts";
import { binary, defineOperator, OPERATORS } from "../protocols/operators.ts";
import type { Runtime } from "../runtime.ts";
import { intDigits } from "../text/numerals.ts";
import "../types/float.ts";
import "../types/int.ts";
import { typeError } from "../values/exception.ts";
import { builtinType, type Value } from "../values/object.ts";
import { asInt, NotImplemented, PyFloat, typeName } from "../values/scalars.ts";

/** It has no instances, but programs name it in `isinstance` and in annotations. */
const complexType = builtinType("complex", { open: true });
defineConstructor(complexType, "(*args, **keywords)", () => {
  throw new Unsupported("complex numbers");
});

const DIVMOD = defineOperator("divmod()", "divmod");

function withPrefix(code: string): FunctionBody {
  return (rt, value) => {
    const int = toInt(rt, value);
    return `${int < 0 ? "-" : ""}0${code}${intDigits(rt, int, code)}`;
  };
}

function modularPower(rt: Runtime, base: Value, exponent: Value, modulus: Value): Value {
  const result = callSpecial(rt, base, "__pow__", exponent, modulus);
  if (result !== undefined && result !== NotImplemented) return result;
  if (asInt(base) !== undefined && (exponent instanceof PyFloat || modulus instanceof PyFloat)) {
    throw typeError("pow() 3rd argument not allowed unless all arguments are integers");
  }
  const types = [base, exponent, modulus].map((operand) => `'${typeName(operand)}'`);
  throw typeError(`unsupported operand type(s) for ** or pow(): ${types.join(", ")}`);
}

export const NUMBER_BUILTINS: [string, Value][] = [
  ["complex", complexType],
  ...nativeFunctions({
    "abs(x)": (rt, value) => {
      const size = typeof value === "number" ? Math.abs(value) : callSpecial(rt, value, "__abs__");
      if (size === undefined) throw typeError(`bad operand type for abs(): '${typeName(value)}'`);
      return size;
    },
    "round(/, number, ndigits?)": (rt, value, places = null) => {
      const rounded = callSpecial(rt, value, "__round__", ...(places === null ? [] : [places]));
      if (rounded === undefined) throw typeError(`type ${typeName(value)} doesn't define __round__ method`);
      return rounded;
    },
    "divmod(x, y)": (rt, a, b) => binary(rt, DIVMOD, a, b),
    "pow(/, base, exp, mod?)": (rt, base, exponent, modulus = null) =>
      modulus === null
        ? binary(rt, OPERATORS["**"], base, exponent)
        : modularPower(rt, base, exponent, modulus),
    "bin(number)": withPrefix("b"),
    "oct(number)": withPrefix("o"),
    "hex(number)": withPrefix("x"),
  }),
];
