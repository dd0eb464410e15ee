import { defineConstructor, defineMethods } from "../native.ts";
import { toInt } from "../protocols/convert.ts";
import { valueError } from "../values/exception.ts";
import { RangeIterator, rangeIteratorType } from "../values/iterator.ts";
import type { Value } from "../values/object.ts";
import { PyRange, rangeType } from "../values/sequences.ts";
import { defineIterator } from "./shared.ts";

defineIterator(rangeIteratorType);

defineConstructor(rangeType, "(first, stop?, step?)", (rt, _cls, first, stop?: Value, step = 1) => {
  if (stop === undefined) return new PyRange(0, toInt(rt, first), 1);
  const range = new PyRange(toInt(rt, first), toInt(rt, stop), toInt(rt, step));
  if (range.step === 0) throw valueError("range() arg 3 must not be zero");
  return range;
});

defineMethods<PyRange>(rangeType, {
  "__iter__()": (_rt, { start, stop, step }) => new RangeIterator(Number(start), Number(stop), Number(step)),
});
