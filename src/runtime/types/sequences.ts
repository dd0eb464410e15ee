/** What lists and tuples have in common. */
import { defineMethods } from "../native.ts";
import { compareItems } from "../protocols/compare.ts";
import { listIteratorType, SequenceIterator, tupleIteratorType } from "../values/iterator.ts";
import type { Value } from "../values/object.ts";
import { NotImplemented } from "../values/scalars.ts";
import { listType, PyList, PySlice, PyTuple, tupleType } from "../values/sequences.ts";
import { defineComparisons, defineIterator, itemPosition, pickItems, sliceBounds } from "./shared.ts";

for (const [type, Class, iteratorType] of [
  [listType, PyList, listIteratorType],
  [tupleType, PyTuple, tupleIteratorType],
] as const) {
  const itemsOf = (value: Value): readonly Value[] | undefined =>
    value instanceof Class ? value.items : undefined;
  defineIterator(iteratorType);
  defineComparisons<PyList | PyTuple>(type, (rt, comparison, self, other) => {
    const items = itemsOf(other);
    return items && compareItems(rt, comparison, self.items, items);
  });
  defineMethods<PyList | PyTuple>(type, {
    "__len__()": (_rt, self) => self.items.length,
    "__iter__()": (_rt, self) => new SequenceIterator(self, iteratorType),
    "__getitem__(key)": (rt, { items }, key) =>
      key instanceof PySlice
        ? new Class(pickItems(items, sliceBounds(rt, key, items.length)))
        : items[itemPosition(rt, key, items.length, type.name)],
    "__add__(other)": (_rt, self, other) => {
      const items = itemsOf(other);
      return items ? new Class(self.items.concat(items)) : NotImplemented;
    },
  });
}
