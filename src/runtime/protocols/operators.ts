import type { Runtime } from "../runtime.ts";
import { concatText } from "../text/code-points.ts";
import { typeError } from "../values/exception.ts";
import type { Int, Value } from "../values/object.ts";
import {
  bytesType,
  floatType,
  hasType,
  NotImplemented,
  PyFloat,
  strType,
  typeName,
  typeOf,
} from "../values/scalars.ts";
import { listType, tupleType } from "../values/sequences.ts";
import * as math from "./arithmetic.ts";
import { callFoundShort, callSpecial } from "./call.ts";
import { intToFloat } from "./convert.ts";

export interface Operator {
  readonly symbol: string;
  readonly method: string;
  readonly reflected: string;
  readonly inPlace: string;
  /** What it does to two ints, and to two numbers of which one is a float. Both types take their methods from here. */
  readonly ints: ((a: Int, b: Int) => Value) | undefined;
  readonly floats: ((a: number, b: number) => number) | undefined;
}

export function defineOperator(
  symbol: string,
  stem: string,
  ints?: Operator["ints"],
  floats?: Operator["floats"],
): Operator {
  return { symbol, method: `__${stem}__`, reflected: `__r${stem}__`, inPlace: `__i${stem}__`, ints, floats };
}

export const OPERATORS = {
  "+": defineOperator("+", "add", math.addInts, (a, b) => a + b),
  "-": defineOperator("-", "sub", math.subtractInts, (a, b) => a - b),
  "*": defineOperator("*", "mul", math.multiplyInts, (a, b) => a * b),
  "/": defineOperator("/", "truediv", math.divideInts, math.divideFloats),
  "//": defineOperator("//", "floordiv", math.floorDivideInts, math.floorDivideFloats),
  "%": defineOperator("%", "mod", math.moduloInts, math.moduloFloats),
  "**": defineOperator("**", "pow", math.powerInts, math.powerFloats),
  "<<": defineOperator("<<", "lshift", math.shiftLeft),
  ">>": defineOperator(">>", "rshift", math.shiftRight),
  "&": defineOperator("&", "and", math.andInts),
  "|": defineOperator("|", "or", math.orInts),
  "^": defineOperator("^", "xor", math.xorInts),
  "@": defineOperator("@", "matmul"),
} as const;

const isInt = (value: Value): value is Int => typeof value === "number" || typeof value === "bigint";

function exactFloat(value: Value): number | undefined {
  return value instanceof PyFloat && value.type === floatType ? value.value : undefined;
}

export function binary(rt: Runtime, operator: Operator, a: Value, b: Value, inPlace = false): Value {
  if (operator.ints && isInt(a) && isInt(b)) return operator.ints(a, b);
  if (typeof a === "string" && typeof b === "string" && operator.symbol === "+") return concatText(a, b);
  if (operator.floats) {
    const x = exactFloat(a);
    const y = exactFloat(b);
    if (x !== undefined && y !== undefined) return new PyFloat(operator.floats(x, y));
    if (x !== undefined && isInt(b)) return new PyFloat(operator.floats(x, intToFloat(b)));
    if (y !== undefined && isInt(a)) return new PyFloat(operator.floats(intToFloat(a), y));
  }
  const updated = inPlace ? callSpecial(rt, a, operator.inPlace, b) : undefined;
  const result = updated === undefined || updated === NotImplemented ? dispatch(rt, operator, a, b) : updated;
  if (result === NotImplemented) throw unsupportedOperands(operator, a, b, inPlace);
  return result;
}

function dispatch(rt: Runtime, { method, reflected }: Operator, a: Value, b: Value): Value {
  const left = typeOf(a);
  const right = typeOf(b);
  const forward = left.lookup(method);
  const backward = left === right ? undefined : right.lookup(reflected);
  const rightFirst = backward !== undefined && right.isSubtype(left) && backward !== left.lookup(reflected);
  let result = rightFirst ? callFoundShort(rt, backward, b, a) : NotImplemented;
  if (result === NotImplemented && forward !== undefined) result = callFoundShort(rt, forward, a, b);
  if (result === NotImplemented && backward !== undefined && !rightFirst)
    result = callFoundShort(rt, backward, b, a);
  return result;
}

function unsupportedOperands({ symbol }: Operator, a: Value, b: Value, inPlace: boolean): Value {
  const sequenceType = (value: Value) =>
    [strType, listType, tupleType, bytesType].find((type) => hasType(value, type));
  const sequence = sequenceType(a);
  if (symbol === "+" && sequence === bytesType) return typeError(`can't concat ${typeName(b)} to bytes`);
  if (symbol === "+" && sequence) {
    return typeError(`can only concatenate ${sequence.name} (not "${typeName(b)}") to ${sequence.name}`);
  }
  if (symbol === "*" && (sequence ?? sequenceType(b))) {
    return typeError(`can't multiply sequence by non-int of type '${typeName(sequence ? b : a)}'`);
  }
  const spelling = inPlace ? `${symbol}=` : symbol === "**" ? "** or pow()" : symbol;
  return typeError(`unsupported operand type(s) for ${spelling}: '${typeName(a)}' and '${typeName(b)}'`);
}

const UNARY_METHODS = { "-": "__neg__", "+": "__pos__", "~": "__invert__" } as const;

export function unary(rt: Runtime, symbol: keyof typeof UNARY_METHODS, value: Value): Value {
  const result = callSpecial(rt, value, UNARY_METHODS[symbol]);
  if (result === undefined) throw typeError(`bad operand type for unary ${symbol}: '${typeName(value)}'`);
  return result;
}
