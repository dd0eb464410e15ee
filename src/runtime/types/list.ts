import { defineConstructor, defineMethods } from "../native.ts";
import { containerRepr, reprItems } from "../protocols/display.ts";
import { toArray } from "../protocols/iteration.ts";
import type { Value } from "../values/object.ts";
import { listType, PyList } from "../values/sequences.ts";

listType.define("__hash__", null);
defineConstructor(listType, "(*args, **keywords)", (_rt, cls) => new PyList([], cls));

defineMethods<PyList>(listType, {
  "__init__(iterable?)": (rt, self, iterable?: Value) => {
    self.items = iterable === undefined ? [] : toArray(rt, iterable);
  },
  "__repr__()": (rt, self) => containerRepr(rt, self, "[...]", () => `[${reprItems(rt, self.items)}]`),
  "__iadd__(iterable)": (rt, self, iterable) => {
    for (const item of toArray(rt, iterable)) self.items.push(item);
    return self;
  },
  "append(item)": (_rt, self, item) => void self.items.push(item),
});
