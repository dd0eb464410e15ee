/** The iterators that pass on, skip or transform the items of others, one at a time. */
import { callOrStop, filtering, iteratorClass, type Step } from "../../runtime/builtins/iterators.ts";
import { defineClassMethods } from "../../runtime/native.ts";
import { callShort } from "../../runtime/protocols/call.ts";
import { findInt } from "../../runtime/protocols/convert.ts";
import { iterate, toArray } from "../../runtime/protocols/iteration.ts";
import { binary, OPERATORS } from "../../runtime/protocols/operators.ts";
import { isTrue } from "../../runtime/protocols/truth.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { defineGeneric } from "../../runtime/types/generic-alias.ts";
import { valueError } from "../../runtime/values/exception.ts";
import { ClosureIterator, type PyIterator } from "../../runtime/values/iterator.ts";
import type { PyType, Value } from "../../runtime/values/object.ts";
import { PyTuple } from "../../runtime/values/sequences.ts";

function chain(rt: Runtime, iterables: Value): Step {
  let sources: PyIterator | undefined = iterate(rt, iterables);
  let current: PyIterator | undefined;
  return () => {
    while (sources) {
      rt.tick();
      const item = current?.next(rt);
      if (item !== undefined) return item;
      current = undefined;
      const iterable = sources.next(rt);
      if (iterable === undefined) sources = undefined;
      else current = iterate(rt, iterable);
    }
    return undefined;
  };
}

function chainClass(): PyType {
  const type = iteratorClass("itertools.chain", "(*iterables)", chain);
  defineGeneric(type);
  defineClassMethods(type, {
    "from_iterable(cls, iterables)": (rt, cls, iterables) => new ClosureIterator(cls, chain(rt, iterables)),
  });
  return type;
}

function islice(rt: Runtime, iterable: Value, first: Value, second?: Value, third: Value = null): Step {
  const bound = (value: Value, usual: number, least: number, complaint: string): number => {
    const int = value === null ? usual : findInt(rt, value);
    if (int === undefined || int < least) throw valueError(complaint);
    return Number(int);
  };
  const rule = "for islice() must be None or an integer: 0 <= x <= sys.maxsize.";
  const stop = bound(second === undefined ? first : second, Infinity, 0, `Stop argument ${rule}`);
  let wanted = bound(second === undefined ? null : first, 0, 0, `Indices ${rule}`);
  const step = bound(third, 1, 1, "Step for islice() must be a positive integer or None.");
  let source: PyIterator | undefined = iterate(rt, iterable);
  let taken = 0;
  return () => {
    while (source && (taken < wanted || taken < stop)) {
      rt.tick();
      const item = source.next(rt);
      if (item === undefined) break;
      if (taken++ < wanted) continue;
      wanted = Math.min(wanted + step, stop);
      return item;
    }
    return (source = undefined);
  };
}

function accumulate(rt: Runtime, iterable: Value, func: Value = null, initial: Value = null): Step {
  const source = iterate(rt, iterable);
  let total: Value | undefined;
  return () => {
    if (total === undefined) return (total = initial ?? source.next(rt));
    const item = source.next(rt);
    if (item === undefined) return undefined;
    return (total =
      func === null ? binary(rt, OPERATORS["+"], total, item) : callShort(rt, func, total, item));
  };
}

function compress(rt: Runtime, data: Value, selectors: Value): Step {
  const [items, flags] = [iterate(rt, data), iterate(rt, selectors)];
  return () => {
    for (let item = items.next(rt); item !== undefined; item = items.next(rt)) {
      const flag = flags.next(rt);
      if (flag === undefined) break;
      if (isTrue(rt, flag)) return item;
    }
    return undefined;
  };
}

function dropwhile(rt: Runtime, predicate: Value, iterable: Value): Step {
  const source = iterate(rt, iterable);
  let isDropping = true;
  return () => {
    for (let item = source.next(rt); item !== undefined; item = source.next(rt)) {
      isDropping &&= isTrue(rt, callShort(rt, predicate, item));
      if (!isDropping) return item;
    }
    return undefined;
  };
}

function takewhile(rt: Runtime, predicate: Value, iterable: Value): Step {
  const source = iterate(rt, iterable);
  let isTaking = true;
  return () => {
    const item = isTaking ? source.next(rt) : undefined;
    if (item === undefined) return undefined;
    isTaking = isTrue(rt, callShort(rt, predicate, item));
    return isTaking ? item : undefined;
  };
}

function starmap(rt: Runtime, func: Value, iterable: Value): Step {
  const source = iterate(rt, iterable);
  return () => {
    const args = source.next(rt);
    return args === undefined ? undefined : callOrStop(rt, func, toArray(rt, args));
  };
}

function zipLongest(rt: Runtime, iterables: PyTuple, filler: Value = null): Step {
  const sources: (PyIterator | undefined)[] = iterables.items.map((iterable) => iterate(rt, iterable));
  return () => {
    const items = sources.map((source, index) => {
      const item = source?.next(rt);
      if (item !== undefined) return item;
      sources[index] = undefined;
      return filler;
    });
    return sources.some(Boolean) ? new PyTuple(items) : undefined;
  };
}

export function pipelineClasses(): PyType[] {
  return [
    chainClass(),
    iteratorClass("itertools.islice", "(iterable, first, stop?, step?)", islice),
    iteratorClass("itertools.accumulate", "(/, iterable, func?, *, initial?)", accumulate),
    iteratorClass("itertools.compress", "(/, data, selectors)", compress),
    iteratorClass("itertools.dropwhile", "(predicate, iterable)", dropwhile),
    iteratorClass("itertools.takewhile", "(predicate, iterable)", takewhile),
    iteratorClass("itertools.filterfalse", "(predicate, iterable)", (rt, predicate, iterable) =>
      filtering(rt, predicate, iterable, false),
    ),
    iteratorClass("itertools.starmap", "(function, iterable)", starmap),
    iteratorClass("itertools.zip_longest", "(*iterables, fillvalue?)", zipLongest),
  ];
}
