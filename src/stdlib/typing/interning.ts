import { callShort } from "../../runtime/protocols/call.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PyObject, type Value } from "../../runtime/values/object.ts";
import { PyList, PyTuple } from "../../runtime/values/sequences.ts";

/** A tree of subscripts, in which objects count by identity and are held weakly. */
class Node {
  alias: Value | undefined = undefined;
  private readonly byObject = new WeakMap<PyObject, Node>();
  private readonly byValue = new Map<Value, Node>();

  child(key: Value): Node {
    const node = (key instanceof PyObject ? this.byObject.get(key) : this.byValue.get(key)) ?? new Node();
    if (key instanceof PyObject) this.byObject.set(key, node);
    else this.byValue.set(key, node);
    return node;
  }

  below(key: Value): Node {
    if (!(key instanceof PyTuple || key instanceof PyList)) return this.child(key);
    const items: readonly Value[] = key.items;
    return items.reduce<Node>((node, item) => node.below(item), this.child(key.type).child(key.items.length));
  }
}

const roots = new WeakMap<Runtime, Node>();

/** `make(generic, key)`, made once, so that `List[int] is List[int]` and a nested `def` stays cheap. */
export function interned(rt: Runtime, generic: Value, key: Value, make: Value): Value {
  const root = roots.get(rt) ?? new Node();
  roots.set(rt, root);
  return (root.child(generic).below(key).alias ??= callShort(rt, make, generic, key));
}
