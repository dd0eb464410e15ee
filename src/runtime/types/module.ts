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

defineConstructor(moduleType, "(/, name, doc?)", (_rt, cls, name, doc = null) => {
  const module = new PyModule(toText(name, "module() argument 'name'"), cls);
  module.dict.setName("__doc__", doc);
  return module;
});

defineMethods<PyModule>(moduleType, {
  "__repr__()": (rt, { name, dict }) => {
    const file = dict.getName("__file__");
    return `<module '${name}' ${file === undefined ? "(built-in)" : `from ${repr(rt, file)}`}>`;
  },
  "__dir__()": (rt, { dict }) => {
    const custom = dict.getName("__dir__");
    return custom === undefined ? new PyList(dict.pairs().map(([name]) => name)) : call(rt, custom, []);
  },
});
