import type { Runtime } from "../runtime.ts";
import type { Value } from "../values/object.ts";
import { call } from "./call.ts";
import { isLess } from "./compare.ts";

/** A new, stably sorted array. Like Python, it asks only `<` of the keys. */
export function sortItems(rt: Runtime, items: readonly Value[], key: Value = null, reverse = false): Value[] {
  const keys = key === null ? items : items.map((item) => call(rt, key, [item]));
  const order = [...items.keys()];
  if (reverse) order.reverse();
  // The engine's merge sort only ever tests whether the result is negative.
  order.sort((a, b) => (rt.tick(), isLess(rt, keys[a], keys[b]) ? -1 : 0));
  if (reverse) order.reverse();
  return order.map((index) => items[index]);
}
