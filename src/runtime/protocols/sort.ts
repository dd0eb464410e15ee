import type { Runtime } from "../runtime.ts";
import type { Value } from "../values/object.ts";
import { floatType, PyFloat } from "../values/scalars.ts";
import { callShort } from "./call.ts";
import { isLess } from "./compare.ts";

/** Below this, making a typed array costs more than its sort saves. */
const TYPED_SORT_LENGTH = 32;

/** A new, stably sorted array. Like Python, it asks only `<` of the keys. */
export function sortItems(rt: Runtime, items: readonly Value[], key: Value = null, reverse = false): Value[] {
  if (key === null && items.length >= TYPED_SORT_LENGTH && items.every(isInt32)) {
    return sortInts(rt, items, reverse);
  }
  const keys = key === null ? items : items.map((item) => callShort(rt, key, item));
  const order = items.map((_item, index) => (reverse ? items.length - 1 - index : index));
  order.sort(comparatorOf(rt, keys));
  if (reverse) order.reverse();
  return order.map((index) => items[index]);
}

const isInt32 = (value: Value): value is number => typeof value === "number" && (value | 0) === value;

/** Equal ints cannot be told apart, so this need not be stable. */
function sortInts(rt: Runtime, items: readonly number[], reverse: boolean): Value[] {
  const sorted = new Int32Array(items).sort();
  if (reverse) sorted.reverse();
  return items.map((_item, index) => (rt.tick(), sorted[index]));
}

/** Compares keys by their positions. The engine's merge sort only ever tests whether a result is negative. */
function comparatorOf(rt: Runtime, keys: readonly Value[]): (a: number, b: number) => number {
  if (keys.every((key): key is PyFloat => key instanceof PyFloat && key.type === floatType)) {
    const numbers = keys.map((key) => key.value);
    return (a, b) => (rt.tick(), numbers[a] < numbers[b] ? -1 : 0);
  }
  return (a, b) => (rt.tick(), isLess(rt, keys[a], keys[b]) ? -1 : 0);
}
