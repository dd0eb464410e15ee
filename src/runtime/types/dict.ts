import { defineConstructor, defineMethods } from "../native.ts";
import { containerRepr, repr } from "../protocols/display.ts";
import { dictType, PyDict } from "../values/dict.ts";
import { KeyError, pyError } from "../values/exception.ts";

dictType.define("__hash__", null);
defineConstructor(dictType, "(*args, **keywords)", (_rt, cls) => new PyDict(cls));

defineMethods<PyDict>(dictType, {
  "__len__()": (_rt, self) => self.size,
  "__getitem__(key)": (rt, self, key) => {
    const value = self.get(rt, key);
    if (value === undefined) throw pyError(KeyError, key);
    return value;
  },
  "__setitem__(key, value)": (rt, self, key, value) => self.set(rt, key, value),
  "__repr__()": (rt, self) =>
    containerRepr(rt, self, "{...}", () => {
      const entries = self.pairs().map(([key, value]) => `${repr(rt, key)}: ${repr(rt, value)}`);
      return `{${entries.join(", ")}}`;
    }),
  "copy()": (_rt, self) => self.copy(),
  "has_key(key)": (rt, self, key) => self.find(rt, key) !== undefined,
});
