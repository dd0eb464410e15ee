import { defineConstructor, defineMethods } from "../native.ts";
import { usualSearch } from "../protocols/attributes.ts";
import { call } from "../protocols/call.ts";
import { dictProperty } from "../protocols/classes.ts";
import { toText } from "../protocols/convert.ts";
import { repr } from "../protocols/display.ts";
import { moduleType, PyModule } from "../values/module.ts";
import { PyList } from "../values/sequences.ts";

moduleType.finder = (rt, module, name) => {
  const value = usualSearch(rt, module, name);
  const fallback = (module as PyModule).dict.getName("__getattr__");
  return value === undefined && fallback !== undefined ? call(rt, fallback, [name]) : value;
};
moduleType.define("__dict__", dictProperty(moduleType));

defineConstructor(moduleType, "(...)", (_rt, cls) => new PyModule("?", cls));

defineMethods<PyModule>(moduleType, {
  "__init__(/, name, doc?)": (_rt, self, name, doc = null) => {
    self.name = toText(name, "module() argument 'name'");
    const entries = { __name__: name, __doc__: doc, __package__: null, __loader__: null, __spec__: null };
    for (const [key, value] of Object.entries(entries)) self.dict.setName(key, value);
  },
  "__repr__()": (rt, { name, dict }) => {
    const file = dict.getName("__file__");
    if (file !== undefined) return `<module '${name}' from ${repr(rt, file)}>`;
    return `<module '${name}'${dict.getName("__loader__") === null ? "" : " (built-in)"}>`;
  },
  "__dir__()": (rt, { dict }) => {
    const custom = dict.getName("__dir__");
    return custom === undefined ? new PyList(dict.pairs().map(([name]) => name)) : call(rt, custom, []);
  },
});
