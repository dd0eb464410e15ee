import { nativeFunctions } from "../native.ts";
import { callSpecial } from "../protocols/call.ts";
import { isInstance } from "../protocols/classes.ts";
import { repr, str } from "../protocols/display.ts";
import { lengthOf } from "../protocols/truth.ts";
import { currentStream, writeTo } from "../streams.ts";
import "../types/descriptors.ts";
import "../types/dict.ts";
import "../types/exceptions.ts";
import "../types/list.ts";
import "../types/module.ts";
import "../types/object.ts";
import "../types/range.ts";
import "../types/sequences.ts";
import { superType } from "../types/super.ts";
import "../types/tuple.ts";
import "../types/type.ts";
import { classMethodType, propertyType, staticMethodType } from "../values/descriptors.ts";
import { dictType } from "../values/dict.ts";
import { exceptionTypes } from "../values/exception.ts";
import { objectType, typeType, type Value } from "../values/object.ts";
import {
  boolType,
  bytesType,
  Ellipsis,
  floatType,
  intType,
  NotImplemented,
  strType,
} from "../values/scalars.ts";
import { listType, rangeType, sliceType, tupleType, type PyTuple } from "../values/sequences.ts";
import { frozensetType, setType } from "../values/set.ts";
import { NUMBER_BUILTINS } from "./numbers.ts";
import { TEXT_BUILTINS } from "./text.ts";

const TYPES = [
  ...[objectType, typeType, superType, propertyType, classMethodType, staticMethodType],
  ...[intType, boolType, floatType, strType, bytesType],
  ...[listType, tupleType, rangeType, sliceType, dictType, setType, frozensetType],
];

/** The names of the `builtins` module that need no syntax. */
export const BUILTINS: readonly (readonly [string, Value])[] = [
  ...TYPES.map((type) => [type.name, type] as const),
  ...exceptionTypes,
  ...NUMBER_BUILTINS,
  ...TEXT_BUILTINS,
  ["Ellipsis", Ellipsis],
  ["NotImplemented", NotImplemented],
  ["xrange", rangeType],
  ...nativeFunctions({
    "len(object)": lengthOf,
    "repr(object)": repr,
    "isinstance(object, classes)": isInstance,
    "next(iterator)": (rt, iterator) => callSpecial(rt, iterator, "__next__"),
    "print(*values)": (rt, values: PyTuple) =>
      writeTo(rt, currentStream(rt, "stdout"), `${values.items.map((value) => str(rt, value)).join(" ")}\n`),
  }),
];
