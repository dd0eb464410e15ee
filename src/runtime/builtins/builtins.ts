import { nativeFunctions } from "../native.ts";
import { findAttribute, getAttribute, setAttribute } from "../protocols/attributes.ts";
import { isCallable } from "../protocols/call.ts";
import { isInstance, isSubclass } from "../protocols/classes.ts";
import { toAttributeName } from "../protocols/convert.ts";
import { textObject } from "../protocols/display.ts";
import { hashOf } from "../protocols/hash.ts";
import { exactLength } from "../protocols/truth.ts";
import "../types/descriptors.ts";
import "../types/dict.ts";
import "../types/exception-fields.ts";
import "../types/exception-groups.ts";
import "../types/exceptions.ts";
import "../types/generic-alias.ts";
import "../types/list.ts";
import "../types/module.ts";
import "../types/object.ts";
import "../types/range.ts";
import "../types/sequences.ts";
import "../types/set.ts";
import "../types/slice.ts";
import { superType } from "../types/super.ts";
import "../types/tuple.ts";
import "../types/type.ts";
import { classMethodType, propertyType, staticMethodType } from "../values/descriptors.ts";
import { dictType } from "../values/dict.ts";
import { exceptionTypes, OSError } from "../values/exception.ts";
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
import { listType, rangeType, sliceType, tupleType } from "../values/sequences.ts";
import { frozensetType, setType } from "../values/set.ts";
import { AGGREGATE_BUILTINS } from "./aggregates.ts";
import { CONSOLE_BUILTINS } from "./console.ts";
import { ITERATOR_BUILTINS, ITERATOR_TYPES } from "./iterators.ts";
import { NUMBER_BUILTINS } from "./numbers.ts";
import { REFUSED_BUILTINS } from "./refused.ts";
import { TEXT_BUILTINS } from "./text.ts";

const TYPES = [
  ...[objectType, typeType, superType, propertyType, classMethodType, staticMethodType],
  ...[intType, boolType, floatType, strType, bytesType],
  ...[listType, tupleType, rangeType, sliceType, dictType, setType, frozensetType],
  ...ITERATOR_TYPES,
];

/** The names of the `builtins` module that need no syntax. */
export const BUILTINS: readonly (readonly [string, Value])[] = [
  ...TYPES.map((type) => [type.name, type] as const),
  ...exceptionTypes,
  ...REFUSED_BUILTINS,
  ...AGGREGATE_BUILTINS,
  ...CONSOLE_BUILTINS,
  ...ITERATOR_BUILTINS,
  ...NUMBER_BUILTINS,
  ...TEXT_BUILTINS,
  ["Ellipsis", Ellipsis],
  ["NotImplemented", NotImplemented],
  ["EnvironmentError", OSError],
  ["IOError", OSError],
  ["xrange", rangeType],
  ["__debug__", true],
  ...nativeFunctions({
    "len(object)": exactLength,
    "repr(object)": (rt, object) => textObject(rt, object, "__repr__"),
    "id(object)": (rt, object) => rt.idOf(object),
    "hash(object)": hashOf,
    "callable(object)": (_rt, object) => isCallable(object),
    "isinstance(object, classes)": isInstance,
    "issubclass(type, classes)": isSubclass,
    "getattr(object, name, default?)": (rt, object, name, fallback?: Value) => {
      if (fallback === undefined) return getAttribute(rt, object, toAttributeName(name));
      const value = findAttribute(rt, object, toAttributeName(name));
      return value === undefined ? fallback : value;
    },
    "hasattr(object, name)": (rt, object, name) =>
      findAttribute(rt, object, toAttributeName(name)) !== undefined,
    "setattr(object, name, value)": (rt, object, name, value) =>
      setAttribute(rt, object, toAttributeName(name), value),
    "delattr(object, name)": (rt, object, name) => setAttribute(rt, object, toAttributeName(name), undefined),
  }),
];
