/** Products, permutations and combinations. Each is an odometer of positions, read off against the items. */
import { checkLength } from "../../runtime/bounds.ts";
import { iteratorClass, type Step } from "../../runtime/builtins/iterators.ts";
import { toSize } from "../../runtime/protocols/convert.ts";
import { toArray } from "../../runtime/protocols/iteration.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { valueError } from "../../runtime/values/exception.ts";
import type { PyType, Value } from "../../runtime/values/object.ts";
import { PyTuple } from "../../runtime/values/sequences.ts";

const NOTHING: Step = () => undefined;

/** `advance` moves the positions on in place, and says whether there was anywhere to go. */
function odometer(
  positions: number[],
  itemAt: (position: number, place: number) => Value,
  advance: () => boolean,
): Step {
  let state: "new" | "running" | "done" = "new";
  return (rt) => {
    rt.tick();
    state = state === "new" || (state === "running" && advance()) ? "running" : "done";
    return state === "done" ? undefined : new PyTuple(positions.map(itemAt));
  };
}

function countFrom(rt: Runtime, value: Value, complaint = "r must be non-negative"): number {
  const count = toSize(rt, value);
  if (count < 0) throw valueError(complaint);
  return count;
}

const numbered = (length: number, step: number): number[] =>
  Array.from({ length: checkLength(length) }, (_, place) => place * step);

function product(rt: Runtime, iterables: PyTuple, repeat: Value = 1): Step {
  const times = countFrom(rt, repeat, "repeat argument cannot be negative");
  const pools = times === 0 ? [] : iterables.items.map((iterable) => toArray(rt, iterable));
  if (pools.some((pool) => pool.length === 0)) return NOTHING;
  const positions = numbered(pools.length * times, 0);
  return odometer(
    positions,
    (position, place) => pools[place % pools.length][position],
    () => {
      for (let place = positions.length - 1; place >= 0; place--) {
        if (++positions[place] < pools[place % pools.length].length) return true;
        positions[place] = 0;
      }
      return false;
    },
  );
}

/** `gap` is the least by which a position exceeds the one before it: 0 lets an item repeat. */
function combinations(gap: 0 | 1) {
  return (rt: Runtime, iterable: Value, r: Value): Step => {
    const length = countFrom(rt, r);
    const pool = toArray(rt, iterable);
    if (length > 0 && (length - 1) * gap >= pool.length) return NOTHING;
    const positions = numbered(length, gap);
    return odometer(
      positions,
      (position) => pool[position],
      () => {
        let place = length - 1;
        while (place >= 0 && positions[place] === pool.length - 1 - (length - 1 - place) * gap) place--;
        if (place < 0) return false;
        positions[place]++;
        while (++place < length) positions[place] = positions[place - 1] + gap;
        return true;
      },
    );
  };
}

function permutations(rt: Runtime, iterable: Value, r: Value = null): Step {
  const pool = toArray(rt, iterable);
  const length = r === null ? pool.length : countFrom(rt, r);
  if (length > pool.length) return NOTHING;
  const positions = numbered(length, 1);
  const isTaken = pool.map((_item, position) => position < length);
  const takeFrom = (place: number, least: number): boolean => {
    let position = least;
    while (position < pool.length && isTaken[position]) position++;
    positions[place] = position;
    return position < pool.length && (isTaken[position] = true);
  };
  return odometer(
    positions,
    (position) => pool[position],
    () => {
      for (let place = length - 1; place >= 0; place--) {
        isTaken[positions[place]] = false;
        if (!takeFrom(place, positions[place] + 1)) continue;
        for (let least = 0; ++place < length; least = positions[place] + 1) takeFrom(place, least);
        return true;
      }
      return false;
    },
  );
}

export function combinatoricClasses(): PyType[] {
  return [
    iteratorClass("itertools.product", "(*iterables, repeat?)", product),
    iteratorClass("itertools.permutations", "(/, iterable, r?)", permutations),
    iteratorClass("itertools.combinations", "(/, iterable, r)", combinations(1)),
    iteratorClass("itertools.combinations_with_replacement", "(/, iterable, r)", combinations(0)),
  ];
}
