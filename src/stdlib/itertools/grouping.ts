/** The iterators that hold items back: to group them, or to hand them out twice. */
import { checkLength } from "../../runtime/bounds.ts";
import { iteratorClass, type Step } from "../../runtime/builtins/iterators.ts";
import { defineMethods, NativeFunction } from "../../runtime/native.ts";
import { callShort } from "../../runtime/protocols/call.ts";
import { isSame } from "../../runtime/protocols/compare.ts";
import { toSize } from "../../runtime/protocols/convert.ts";
import { iterate } from "../../runtime/protocols/iteration.ts";
import { isTrue } from "../../runtime/protocols/truth.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { iteratorType } from "../../runtime/types/shared.ts";
import { valueError } from "../../runtime/values/exception.ts";
import { ClosureIterator, PyIterator } from "../../runtime/values/iterator.ts";
import type { PyType, Value } from "../../runtime/values/object.ts";
import { PyTuple } from "../../runtime/values/sequences.ts";

function groupbyClass(): PyType {
  const groupType = iteratorType("itertools._grouper");
  return iteratorClass("itertools.groupby", "(/, iterable, key?)", (rt, iterable, keyOf = null) => {
    const source = iterate(rt, iterable);
    /** An item that has been read, but not yet given to a group. */
    let waiting: { readonly item: Value; readonly key: Value } | undefined;
    let open: { readonly key: Value } | undefined;
    const peek = (): typeof waiting => {
      const item = waiting ? undefined : source.next(rt);
      if (item !== undefined) waiting = { item, key: keyOf === null ? item : callShort(rt, keyOf, item) };
      return waiting;
    };
    const takeFromOpenGroup = (): Value | undefined => {
      const next = peek();
      if (!next || !open || !isSame(rt, open.key, next.key)) return undefined;
      waiting = undefined;
      return next.item;
    };
    return () => {
      while (takeFromOpenGroup() !== undefined) rt.tick();
      if (!waiting) return undefined;
      const group = (open = { key: waiting.key });
      const members = new ClosureIterator(groupType, () =>
        open === group ? takeFromOpenGroup() : undefined,
      );
      return new PyTuple([group.key, members]);
    };
  });
}

/** An item that some of a tee's iterators have yet to reach. */
interface Link {
  item?: Value;
  next?: Link;
}

class Tee extends PyIterator {
  constructor(
    public type: PyType,
    private readonly source: PyIterator,
    private link: Link,
  ) {
    super();
  }

  next(rt: Runtime): Value | undefined {
    const { link } = this;
    if (link.item === undefined) link.item = this.source.next(rt);
    if (link.item !== undefined) this.link = link.next ??= {};
    return link.item;
  }

  copy(): Tee {
    return new Tee(this.type, this.source, this.link);
  }
}

function teeFunction(): NativeFunction {
  const type = iteratorType("itertools._tee");
  defineMethods<Tee>(type, { "__copy__()": (_rt, self) => self.copy() });
  return new NativeFunction("tee(iterable, n?)", (rt, iterable, n = 2) => {
    const length = checkLength(toSize(rt, n));
    if (length < 0) throw valueError("n must be >= 0");
    const first = iterable instanceof Tee ? iterable : new Tee(type, iterate(rt, iterable), {});
    return new PyTuple(Array.from({ length }, () => first.copy()));
  });
}

function pairwise(rt: Runtime, iterable: Value): Step {
  const source = iterate(rt, iterable);
  let latest: Value | undefined;
  return () => {
    const earlier = latest === undefined ? source.next(rt) : latest;
    if (earlier === undefined) return undefined;
    latest = source.next(rt);
    return latest === undefined ? undefined : new PyTuple([earlier, latest]);
  };
}

function batched(rt: Runtime, iterable: Value, n: Value, strict: Value = false): Step {
  const size = toSize(rt, n);
  if (size < 1) throw valueError("n must be at least one");
  const source = iterate(rt, iterable);
  return () => {
    const batch: Value[] = [];
    while (batch.length < size) {
      const item = source.next(rt);
      if (item === undefined) break;
      checkLength(batch.push(item));
    }
    if (batch.length === 0) return undefined;
    if (batch.length < size && isTrue(rt, strict)) throw valueError("batched(): incomplete batch");
    return new PyTuple(batch);
  };
}

export function groupingMembers(): (PyType | NativeFunction)[] {
  return [
    groupbyClass(),
    teeFunction(),
    iteratorClass("itertools.pairwise", "(iterable)", pairwise),
    iteratorClass("itertools.batched", "(/, iterable, n, *, strict?)", batched),
  ];
}
