import { defineClassMethods, defineConstructor, defineMethods } from "../native.ts";
import { callMethod } from "../protocols/attributes.ts";
import { call, callSpecial } from "../protocols/call.ts";
import { isSameInside } from "../protocols/compare.ts";
import { containerRepr, repr } from "../protocols/display.ts";
import { mappingPairs, setItem } from "../protocols/items.ts";
import { forEach, isIterable, iteratorOf, plainItems, toArray } from "../protocols/iteration.ts";
import type { Runtime } from "../runtime.ts";
import { dictType, isPlainDict, PyDict } from "../values/dict.ts";
import { KeyError, pyError, typeError, valueError } from "../values/exception.ts";
import type { Value } from "../values/object.ts";
import { NotImplemented } from "../values/scalars.ts";
import { PyTuple } from "../values/sequences.ts";
import { DictIterator, DictView, ITEMS, KEYS, VALUES } from "./dict-views.ts";
import { defineComparisons } from "./shared.ts";

/** Adds the entries of a mapping, or of an iterable of pairs. */
export function updateDict(rt: Runtime, dict: PyDict, source: Value): void {
  if (isPlainDict(source)) return dict.merge(rt, source);
  const pairs = plainItems(source) ? undefined : mappingPairs(rt, source);
  if (pairs) {
    rt.spend(pairs.length);
    for (const [key, value] of pairs) dict.set(rt, key, value);
    return;
  }
  let position = 0;
  forEach(rt, source, (element) => {
    const pair = plainItems(element) ?? (isIterable(element) ? toArray(rt, element) : undefined);
    if (pair?.length !== 2) {
      const subject = `dictionary update sequence element #${position}`;
      if (!pair) throw typeError(`cannot convert ${subject} to a sequence`);
      throw valueError(`${subject} has length ${pair.length}; 2 is required`);
    }
    dict.set(rt, pair[0], pair[1]);
    position++;
  });
}

function update(rt: Runtime, self: PyDict, source: Value | undefined, keywords: PyDict): void {
  if (source !== undefined) updateDict(rt, self, source);
  if (keywords.size > 0) updateDict(rt, self, keywords);
}

function union(rt: Runtime, left: Value, right: Value): Value {
  if (!(left instanceof PyDict && right instanceof PyDict)) return NotImplemented;
  const result = left.copy();
  updateDict(rt, result, right);
  return result;
}

function haveSameEntries(rt: Runtime, a: PyDict, b: PyDict): boolean {
  if (a.size !== b.size) return false;
  for (let entry = a.first; entry; entry = entry.next) {
    const { value } = entry;
    if (value === undefined) continue;
    const other = b.findLike(rt, a, entry)?.value;
    if (other === undefined || !isSameInside(rt, value, other)) return false;
  }
  return true;
}

const hasKey = (rt: Runtime, self: PyDict, key: Value): boolean => self.find(rt, key) !== undefined;

dictType.define("__hash__", null);
defineConstructor(dictType, "(...)", (_rt, cls) => new PyDict(cls));

defineComparisons<PyDict>(dictType, (rt, { symbol }, self, other) =>
  other instanceof PyDict && (symbol === "==" || symbol === "!=")
    ? haveSameEntries(rt, self, other) === (symbol === "==")
    : undefined,
);

defineMethods<PyDict>(dictType, {
  "__init__(source?, **keywords)": update,
  "__len__()": (_rt, self) => self.size,
  "__iter__()": (_rt, self) => new DictIterator(self, KEYS, false),
  "__reversed__()": (_rt, self) => new DictIterator(self, KEYS, true),
  "__contains__(key)": hasKey,
  "__getitem__(key)": (rt, self, key) => {
    const stored = self.get(rt, key);
    const value = stored === undefined ? callSpecial(rt, self, "__missing__", key) : stored;
    if (value === undefined) throw pyError(KeyError, key);
    return value;
  },
  "__setitem__(key, value)": (rt, self, key, value) => self.set(rt, key, value),
  "__delitem__(key)": (rt, self, key) => {
    if (self.delete(rt, key) === undefined) throw pyError(KeyError, key);
  },
  "__or__(other)": union,
  "__ror__(other)": (rt, self, other) => union(rt, other, self),
  "__ior__(source)": (rt, self, source) => {
    updateDict(rt, self, source);
    return self;
  },
  "__repr__()": (rt, self) =>
    containerRepr(rt, self, "{...}", () => {
      const entries = self.pairs().map(([key, value]) => `${repr(rt, key)}: ${repr(rt, value)}`);
      return `{${entries.join(", ")}}`;
    }),
  "get(key, default?)": (rt, self, key, fallback = null) => {
    const value = self.get(rt, key);
    return value === undefined ? fallback : value;
  },
  "setdefault(key, default?)": (rt, self, key, fallback = null) => {
    const value = self.get(rt, key);
    if (value !== undefined) return value;
    self.set(rt, key, fallback);
    return fallback;
  },
  "pop(key, default?)": (rt, self, key, fallback?: Value) => {
    const value = self.size === 0 ? undefined : self.delete(rt, key);
    if (value !== undefined) return value;
    if (fallback === undefined) throw pyError(KeyError, key);
    return fallback;
  },
  "popitem()": (_rt, self) => {
    const { last } = self;
    if (!last) throw pyError(KeyError, "popitem(): dictionary is empty");
    return new PyTuple([last.key, self.remove(last)]);
  },
  "update(source?, **keywords)": update,
  "clear()": (_rt, self) => self.clear(),
  "copy()": (rt, self) => {
    rt.spend(self.size);
    return self.copy();
  },
  "has_key(key)": hasKey,
});

for (const [name, part] of Object.entries({ keys: KEYS, values: VALUES, items: ITEMS })) {
  defineMethods<PyDict>(dictType, {
    [`${name}()`]: (_rt, self) => new DictView(self, part),
    // Python 2's spellings follow whatever a subclass makes of the modern one.
    [`view${name}()`]: (rt, self) => callMethod(rt, self, name),
    [`iter${name}()`]: (rt, self) => iteratorOf(rt, callMethod(rt, self, name)),
  });
}

defineClassMethods(dictType, {
  "fromkeys(cls, keys, value?)": (rt, cls, keys, value = null) => {
    const dict = call(rt, cls, []);
    forEach(rt, keys, (key) => setItem(rt, dict, key, value));
    return dict;
  },
});
