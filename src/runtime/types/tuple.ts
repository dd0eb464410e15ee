import { defineConstructor, defineMethods } from "../native.ts";
import { containerRepr, reprItems } from "../protocols/display.ts";
import { hashItems, joinHalves } from "../protocols/hash.ts";
import { iterateMeasured, toArray } from "../protocols/iteration.ts";
import { typeOf } from "../values/scalars.ts";
import { EMPTY_TUPLE, PyTuple, tupleType } from "../values/sequences.ts";

defineConstructor(tupleType, "(iterable?)", (rt, cls, iterable = EMPTY_TUPLE) => {
  if (cls === tupleType && typeOf(iterable) === tupleType) return iterable;
  const items = toArray(rt, iterable, iterateMeasured);
  return cls === tupleType && items.length === 0 ? EMPTY_TUPLE : new PyTuple(items, cls);
});

defineMethods<PyTuple>(tupleType, {
  "__hash__()": (rt, self) => joinHalves(rt, hashItems(rt, self.items)),
  "__getnewargs__()": (_rt, self) => new PyTuple([new PyTuple(self.items)]),
  "__repr__()": (rt, self) =>
    containerRepr(
      rt,
      self,
      "(...)",
      () => `(${reprItems(rt, self.items)}${self.items.length === 1 ? "," : ""})`,
    ),
});
