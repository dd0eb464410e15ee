import { defineMethods } from "../../runtime/native.ts";
import { DictIterator, DictView, ITEMS, KEYS, VALUES, type Part } from "../../runtime/types/dict-views.ts";
import { iteratorType } from "../../runtime/types/shared.ts";
import type { PyDict } from "../../runtime/values/dict.ts";
import { pyError, RuntimeError } from "../../runtime/values/exception.ts";
import { ClosureIterator } from "../../runtime/values/iterator.ts";
import { builtinType, type PyType, type Value } from "../../runtime/values/object.ts";

/** Gives OrderedDict its views, and iterators that also stop when the dict is reordered. */
export function defineOrderedViews(type: PyType): void {
  const orderedIteratorType = iteratorType("odict_iterator");
  const iterator = (source: PyDict, part: Part, isBackward: boolean): Value => {
    const plain = new DictIterator(source, part, isBackward);
    const { size, first, last } = source;
    let left = size;
    return new ClosureIterator(orderedIteratorType, (rt) => {
      if (left-- <= 0) return undefined;
      // An entry can only be added or moved at one of the ends.
      if (source.size === size && source.first === first && source.last === last) return plain.next(rt);
      throw pyError(RuntimeError, "OrderedDict mutated during iteration");
    });
  };
  defineMethods<PyDict>(type, {
    "__iter__()": (_rt, self) => iterator(self, KEYS, false),
    "__reversed__()": (_rt, self) => iterator(self, KEYS, true),
  });
  for (const [name, part] of Object.entries({ keys: KEYS, values: VALUES, items: ITEMS })) {
    const viewType = builtinType(`odict_${name}`, { base: part.view });
    defineMethods<DictView>(viewType, {
      "__iter__()": (_rt, { source }) => iterator(source, part, false),
      "__reversed__()": (_rt, { source }) => iterator(source, part, true),
    });
    defineMethods<PyDict>(type, {
      [`${name}()`]: (_rt, self) => Object.assign(new DictView(self, part), { type: viewType }),
    });
  }
}
