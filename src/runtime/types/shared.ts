/** Pieces that many built-in types are defined with. */
import { defineMethods } from "../native.ts";
import { COMPARISONS, type Comparison } from "../protocols/compare.ts";
import { findInt } from "../protocols/convert.ts";
import type { Runtime } from "../runtime.ts";
import {
  IndexError,
  MemoryError,
  pyError,
  StopIteration,
  typeError,
  valueError,
} from "../values/exception.ts";
import type { PyIterator } from "../values/iterator.ts";
import { builtinType, type PyType, type TypeOptions, type Value } from "../values/object.ts";
import { NotImplemented, typeName } from "../values/scalars.ts";
import type { PySlice } from "../values/sequences.ts";

/** Defines all six comparisons. The body gives undefined for an operand that it does not know. */
export function defineComparisons<Self extends Value>(
  type: PyType,
  body: (rt: Runtime, comparison: Comparison, self: Self, other: Value) => Value | undefined,
): void {
  for (const comparison of Object.values(COMPARISONS)) {
    defineMethods<Self>(type, {
      [`${comparison.method}(other)`]: (rt, self, other) => {
        const result = body(rt, comparison, self, other);
        return result === undefined ? NotImplemented : result;
      },
    });
  }
}

/** Gives `__iter__` and `__next__` to a type whose instances are PyIterators. */
export function defineIterator(type: PyType): PyType {
  defineMethods<PyIterator>(type, {
    "__iter__()": (_rt, self) => self,
    "__next__()": (rt, self) => {
      const item = self.next(rt);
      if (item === undefined) throw pyError(StopIteration);
      return item;
    },
  });
  return type;
}

export function iteratorType(name: string, options?: TypeOptions): PyType {
  return defineIterator(builtinType(name, options));
}

/** The most items that one sequence may hold. */
const MAX_LENGTH = 2 ** 27 - 3;

/** Call before building a sequence whose length a program chose. */
export function checkLength(length: number): number {
  if (length > MAX_LENGTH) throw pyError(MemoryError);
  return length;
}

/** The position that a key picks in a sequence. `noun` is the sequence's name in errors. */
export function itemPosition(rt: Runtime, key: Value, length: number, noun: string, action = ""): number {
  const index = findInt(rt, key);
  if (index === undefined)
    throw typeError(`${noun} indices must be integers or slices, not ${typeName(key)}`);
  if (typeof index === "bigint") throw pyError(IndexError, "cannot fit 'int' into an index-sized integer");
  if (index < -length || index >= length) throw pyError(IndexError, `${noun} ${action}index out of range`);
  return index < 0 ? index + length : index;
}

export interface SliceBounds {
  readonly start: number;
  readonly stop: number;
  readonly step: number;
  readonly count: number;
}

export function sliceIndex(rt: Runtime, value: Value): number {
  const index = findInt(rt, value);
  if (index === undefined)
    throw typeError("slice indices must be integers or None or have an __index__ method");
  return Math.max(-Number.MAX_SAFE_INTEGER, Math.min(Number(index), Number.MAX_SAFE_INTEGER));
}

export function sliceBounds(rt: Runtime, slice: PySlice, length: number): SliceBounds {
  const step = slice.step === null ? 1 : sliceIndex(rt, slice.step);
  if (step === 0) throw valueError("slice step cannot be zero");
  const lowest = step < 0 ? -1 : 0;
  const highest = length + lowest;
  const clamp = (value: Value, omitted: number): number => {
    if (value === null) return omitted;
    const index = sliceIndex(rt, value);
    return index < 0 ? Math.max(index + length, lowest) : Math.min(index, highest);
  };
  const start = clamp(slice.start, step < 0 ? highest : lowest);
  const stop = clamp(slice.stop, step < 0 ? lowest : highest);
  return { start, stop, step, count: Math.max(0, Math.ceil((stop - start) / step)) };
}

export function pickItems<Item>(items: ArrayLike<Item>, { start, step, count }: SliceBounds): Item[] {
  const picked: Item[] = [];
  for (let index = 0; index < count; index++) picked.push(items[start + index * step]);
  return picked;
}
