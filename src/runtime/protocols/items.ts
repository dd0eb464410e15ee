import type { Runtime } from "../runtime.ts";
import { characterAt } from "../text/code-points.ts";
import { dictType, isPlainDict, PyDict } from "../values/dict.ts";
import { typeError } from "../values/exception.ts";
import { PyType, type Value } from "../values/object.ts";
import { typeName, typeOf } from "../values/scalars.ts";
import { listType, PyList } from "../values/sequences.ts";
import { callMethod, findAttribute } from "./attributes.ts";
import { call, callFound, callSpecial } from "./call.ts";
import { isSame } from "./compare.ts";
import { isIterable, iterate, plainItems, toArray } from "./iteration.ts";
import { isTrue } from "./truth.ts";

export function getItem(rt: Runtime, container: Value, key: Value): Value {
  if (typeof key === "number" && container instanceof PyList && container.type === listType) {
    if (key >= 0 && key < container.items.length) return container.items[key];
  }
  return getOtherItem(rt, container, key);
}

function getOtherItem(rt: Runtime, container: Value, key: Value): Value {
  const character =
    typeof container === "string" && typeof key === "number" ? characterAt(container, key) : undefined;
  if (character !== undefined) return character;
  const plain = isPlainDict(container)
    ? container.get(rt, key)
    : typeof key === "number"
      ? plainItems(container)?.at(key)
      : undefined;
  if (plain !== undefined) return plain;
  const item = callSpecial(rt, container, "__getitem__", key);
  if (item !== undefined) return item;
  if (!(container instanceof PyType)) throw typeError(`'${typeName(container)}' object is not subscriptable`);
  const subscript = findAttribute(rt, container, "__class_getitem__") ?? null;
  if (subscript === null) throw typeError(`type '${container.name}' is not subscriptable`);
  return call(rt, subscript, [key]);
}

export function setItem(rt: Runtime, container: Value, key: Value, value: Value): void {
  if (typeof key === "number" && container instanceof PyList && container.type === listType) {
    if (key >= 0 && key < container.items.length) return void (container.items[key] = value);
  }
  if (isPlainDict(container)) container.set(rt, key, value);
  else if (callSpecial(rt, container, "__setitem__", key, value) === undefined) {
    throw typeError(`'${typeName(container)}' object does not support item assignment`);
  }
}

export function deleteItem(rt: Runtime, container: Value, key: Value): void {
  if (callSpecial(rt, container, "__delitem__", key) === undefined) {
    throw typeError(`'${typeName(container)}' object doesn't support item deletion`);
  }
}

export function contains(rt: Runtime, container: Value, item: Value): boolean {
  if (isPlainDict(container)) return container.find(rt, item) !== undefined;
  const method = typeOf(container).lookup("__contains__");
  if (method === null) throw typeError(`'${typeName(container)}' object is not a container`);
  if (method !== undefined) return isTrue(rt, callFound(rt, method, container, [item]));
  if (!isIterable(container)) throw typeError(`argument of type '${typeName(container)}' is not iterable`);
  const iterator = iterate(rt, container);
  for (let next = iterator.next(rt); next !== undefined; next = iterator.next(rt)) {
    if (isSame(rt, next, item)) return true;
  }
  return false;
}

/** The keys and values of a mapping, as `**` reads them; undefined if it has no `keys`. */
export function mappingPairs(rt: Runtime, mapping: Value): [Value, Value][] | undefined {
  if (mapping instanceof PyDict && mapping.type.lookup("__iter__") === dictType.lookup("__iter__")) {
    return mapping.pairs();
  }
  if (findAttribute(rt, mapping, "keys") === undefined) return undefined;
  return toArray(rt, callMethod(rt, mapping, "keys")).map((key) => [key, getItem(rt, mapping, key)]);
}
