/** A dict's `keys()`, `values()` and `items()`, and their iterators. */
import { defineMethods, defineProperties } from "../native.ts";
import { isSame } from "../protocols/compare.ts";
import { containerRepr, reprItems } from "../protocols/display.ts";
import { contains } from "../protocols/items.ts";
import { forEach, toArray } from "../protocols/iteration.ts";
import { setOf, subtract, toggle, updateSet } from "../protocols/sets.ts";
import { lengthOf } from "../protocols/truth.ts";
import type { Runtime } from "../runtime.ts";
import type { DictEntry, PyDict } from "../values/dict.ts";
import { pyError, RuntimeError } from "../values/exception.ts";
import { SizedIterator } from "../values/iterator.ts";
import { builtinType, PyObject, type PyType, type Value } from "../values/object.ts";
import { PyTuple } from "../values/sequences.ts";
import { PySet } from "../values/set.ts";
import { MappingProxy } from "./mapping-proxy.ts";
import { defineSizedIterator } from "./iterators.ts";
import { defineComparisons } from "./shared.ts";

/** The part of each entry that a view shows, with the types that show it. */
export interface Part {
  readonly view: PyType;
  readonly forward: PyType;
  readonly backward: PyType;
}

function partNamed(noun: string): Part {
  return {
    view: builtinType(`dict_${noun}s`),
    forward: defineSizedIterator(builtinType(`dict_${noun}iterator`)),
    backward: defineSizedIterator(builtinType(`dict_reverse${noun}iterator`)),
  };
}

export const KEYS = partNamed("key");
export const VALUES = partNamed("value");
export const ITEMS = partNamed("item");

export class DictIterator extends SizedIterator {
  type: PyType;
  private current: DictEntry | undefined = undefined;
  private expectedSize: number;
  /** How many entries are still to come, or -1 once the end has been reported. */
  private left: number;

  constructor(
    private readonly source: PyDict,
    private readonly part: Part,
    private readonly isBackward: boolean,
  ) {
    super();
    this.type = isBackward ? part.backward : part.forward;
    this.expectedSize = this.left = source.size;
  }

  next(rt: Runtime): Value | undefined {
    if (this.left < 0) return undefined;
    if (this.source.size !== this.expectedSize) {
      this.expectedSize = -1;
      throw pyError(RuntimeError, "dictionary changed size during iteration");
    }
    rt.tick();
    const entry = (this.current = this.isBackward ? this.preceding() : this.following());
    this.left = entry ? this.left - 1 : -1;
    if (!entry) return undefined;
    if (this.left < 0) throw pyError(RuntimeError, "dictionary keys changed during iteration");
    if (this.part === KEYS) return entry.key;
    return this.part === VALUES ? entry.value : new PyTuple([entry.key, entry.value as Value]);
  }

  remaining(): number {
    return this.source.size === this.expectedSize ? Math.max(0, this.left) : 0;
  }

  private following(): DictEntry | undefined {
    const visited = atOrBefore(this.current);
    return visited ? visited.next : this.source.first;
  }

  private preceding(): DictEntry | undefined {
    return this.current ? atOrBefore(this.current.previous) : this.source.last;
  }
}

/** The nearest entry that is still in the dict. A removed one remembers its neighbours. */
function atOrBefore(start: DictEntry | undefined): DictEntry | undefined {
  let entry = start;
  while (entry && entry.value === undefined) entry = entry.previous;
  return entry;
}

export class DictView extends PyObject {
  type: PyType;

  constructor(
    readonly source: PyDict,
    readonly part: Part,
  ) {
    super();
    this.type = part.view;
  }
}

for (const { view } of [KEYS, VALUES, ITEMS]) {
  defineMethods<DictView>(view, {
    "__len__()": (_rt, { source }) => source.size,
    "__iter__()": (_rt, { source, part }) => new DictIterator(source, part, false),
    "__reversed__()": (_rt, { source, part }) => new DictIterator(source, part, true),
    "__repr__()": (rt, self) =>
      containerRepr(rt, self, "...", () => `${self.type.name}([${reprItems(rt, toArray(rt, self))}])`),
  });
  defineProperties<DictView>(view, { mapping: (_rt, { source }) => new MappingProxy(() => source) });
}

function holds(rt: Runtime, { source, part }: DictView, item: Value): boolean {
  if (part === KEYS) return source.find(rt, item) !== undefined;
  if (!(item instanceof PyTuple) || item.items.length !== 2) return false;
  const value = source.get(rt, item.items[0]);
  return value !== undefined && isSame(rt, value, item.items[1]);
}

const isSetLike = (value: Value): boolean =>
  value instanceof PySet || (value instanceof DictView && value.part !== VALUES);

/** Makes a set of the left operand, and changes it by the right. */
function combining(change: (rt: Runtime, set: PySet, other: Value) => void) {
  return (rt: Runtime, left: Value, right: Value): PySet => {
    const set = new PySet();
    updateSet(rt, set, left instanceof DictView && left.part === KEYS ? left.source : left);
    change(rt, set, right);
    return set;
  };
}

/** Items that two dicts share are left out without being hashed, so their values may be lists. */
function exclusiveOr(rt: Runtime, left: Value, right: Value): PySet {
  if (!(isItemsView(left) && isItemsView(right))) return combining(toggle)(rt, left, right);
  const only = (view: DictView, other: DictView): Value[] =>
    toArray(rt, view).filter((item) => !holds(rt, other, item));
  return setOf(rt, new PyTuple([...only(right, left), ...only(left, right)]));
}

const isItemsView = (value: Value): value is DictView => value instanceof DictView && value.part === ITEMS;

/** Walks the smaller of two views, which decides the order of the result. */
function intersect(rt: Runtime, view: DictView, other: Value): PySet {
  if (other instanceof DictView && isSetLike(other) && other.source.size > view.source.size) {
    return intersect(rt, other, view);
  }
  const isWalked = other instanceof PySet && view.source.size <= other.size && view.part === KEYS;
  const [walked, searched] = isWalked ? [view, other] : [other, view];
  const common = new PySet();
  forEach(rt, walked, (item) => contains(rt, searched, item) && common.add(rt, item));
  return common;
}

for (const { view } of [KEYS, ITEMS]) {
  view.define("__hash__", null);
  defineComparisons<DictView>(view, (rt, comparison, self, other) => {
    if (!isSetLike(other)) return undefined;
    const [size, otherSize] = [self.source.size, lengthOf(rt, other)];
    const [inner, outer] = size <= otherSize ? [self, other] : [other, self];
    const isNested = (): boolean => toArray(rt, inner).every((item) => contains(rt, outer, item));
    if (comparison.symbol === "!=") return size !== otherSize || !isNested();
    return comparison.holds(size, otherSize) && isNested();
  });
  defineMethods<DictView>(view, {
    "__contains__(item)": holds,
    "__and__(other)": intersect,
    "__rand__(other)": intersect,
    "isdisjoint(other)": (rt, self, other) => !toArray(rt, other).some((item) => holds(rt, self, item)),
  });
  const combinations = { or: combining(updateSet), sub: combining(subtract), xor: exclusiveOr };
  for (const [stem, combine] of Object.entries(combinations)) {
    defineMethods<DictView>(view, {
      [`__${stem}__(other)`]: combine,
      [`__r${stem}__(other)`]: (rt, self, other) => combine(rt, other, self),
    });
  }
}
