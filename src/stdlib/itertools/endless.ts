/** The iterators that need never end. Each step ticks, so that a run can be stopped inside whatever consumes one. */
import { checkLength } from "../../runtime/bounds.ts";
import { defineConstructor, defineMethods } from "../../runtime/native.ts";
import { toSize } from "../../runtime/protocols/convert.ts";
import { repr, reprItems } from "../../runtime/protocols/display.ts";
import { iterate, toArray } from "../../runtime/protocols/iteration.ts";
import { binary, OPERATORS } from "../../runtime/protocols/operators.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { recipe } from "../../runtime/types/iterators.ts";
import { iteratorType } from "../../runtime/types/shared.ts";
import { typeError } from "../../runtime/values/exception.ts";
import { PyIterator } from "../../runtime/values/iterator.ts";
import type { PyType, Value } from "../../runtime/values/object.ts";
import { asInt, typeOf } from "../../runtime/values/scalars.ts";
import { PyTuple } from "../../runtime/values/sequences.ts";

class Count extends PyIterator {
  constructor(
    public type: PyType,
    public upcoming: Value,
    readonly step: Value,
  ) {
    super();
  }

  next(rt: Runtime): Value {
    const current = this.upcoming;
    rt.tick();
    this.upcoming = binary(rt, OPERATORS["+"], current, this.step);
    return current;
  }
}

class Repeat extends PyIterator {
  constructor(
    public type: PyType,
    readonly item: Value,
    public left: number,
  ) {
    super();
  }

  next(rt: Runtime): Value | undefined {
    if (this.left === 0) return undefined;
    rt.tick();
    this.left--;
    return this.item;
  }
}

class Cycle extends PyIterator {
  seen: Value[] = [];
  turn = 0;

  constructor(
    public type: PyType,
    public source: PyIterator | undefined,
  ) {
    super();
  }

  next(rt: Runtime): Value | undefined {
    const { seen, turn } = this;
    rt.tick();
    const item = this.source?.next(rt);
    if (item !== undefined) {
      checkLength(seen.push(item));
      return item;
    }
    this.source = undefined;
    this.turn = turn + 1 < seen.length ? turn + 1 : 0;
    return seen.at(turn);
  }
}

const isNumber = (value: Value): boolean =>
  ["__index__", "__int__", "__float__"].some((name) => typeOf(value).lookup(name) !== undefined);

function countClass(): PyType {
  const type = iteratorType("itertools.count", { open: true });
  defineConstructor(type, "(/, start?, step?)", (_rt, cls, start = 0, step = 1) => {
    if (!isNumber(start) || !isNumber(step)) throw typeError("a number is required");
    return new Count(cls, step === 1 || step === true ? (asInt(start) ?? start) : start, step);
  });
  defineMethods<Count>(type, {
    "__repr__()": (rt, self) =>
      `${self.type.qualname}(${reprItems(rt, self.step === 1 ? [self.upcoming] : [self.upcoming, self.step])})`,
    "__reduce__()": (_rt, self) => recipe(self.type, [self.upcoming, self.step]),
  });
  return type;
}

function repeatClass(): PyType {
  const type = iteratorType("itertools.repeat", { open: true });
  defineConstructor(
    type,
    "(/, object, times?)",
    (rt, cls, item, times?: Value) =>
      new Repeat(cls, item, times === undefined ? Infinity : Math.max(0, toSize(rt, times))),
  );
  defineMethods<Repeat>(type, {
    "__repr__()": (rt, self) =>
      `${self.type.qualname}(${repr(rt, self.item)}${self.left === Infinity ? "" : `, ${self.left}`})`,
    "__reduce__()": (_rt, { type, item, left }) => recipe(type, left === Infinity ? [item] : [item, left]),
    "__length_hint__()": (_rt, { left }) => {
      if (left === Infinity) throw typeError("len() of unsized object");
      return left;
    },
  });
  return type;
}

function cycleClass(): PyType {
  const type = iteratorType("itertools.cycle", { open: true });
  defineConstructor(type, "(iterable)", (rt, cls, iterable) => new Cycle(cls, iterate(rt, iterable)));
  defineMethods<Cycle>(type, {
    "__reduce__()": (_rt, { type, source, seen, turn }) =>
      source
        ? recipe(type, [source], new PyTuple(seen.slice()))
        : recipe(type, [new PyTuple([...seen.slice(turn), ...seen.slice(0, turn)])]),
    "__setstate__(seen)": (rt, self, seen) => void (self.seen = toArray(rt, seen)),
  });
  return type;
}

export const endlessClasses = (): PyType[] => [countClass(), repeatClass(), cycleClass()];
