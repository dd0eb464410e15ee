/** `__build_class__`: all of a class statement but its body. */
import { Unsupported } from "../../runtime/halt.ts";
import { defineMethods, defineProperties, NativeFunction } from "../../runtime/native.ts";
import { findAttribute } from "../../runtime/protocols/attributes.ts";
import { call, callWith } from "../../runtime/protocols/call.ts";
import { winningMetatype } from "../../runtime/protocols/classes.ts";
import { address } from "../../runtime/protocols/display.ts";
import { setItem } from "../../runtime/protocols/items.ts";
import { toArray } from "../../runtime/protocols/iteration.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PyDict } from "../../runtime/values/dict.ts";
import { typeError } from "../../runtime/values/exception.ts";
import { builtinType, PyObject, PyType, typeType, type Value } from "../../runtime/values/object.ts";
import { asStr, typeName, typeOf } from "../../runtime/values/scalars.ts";
import { PyTuple } from "../../runtime/values/sequences.ts";
import { PyFunction } from "../functions/function.ts";

/** Stands for the function that CPython makes of a class's body, which here runs in the frame round it. */
export class ClassBody extends PyObject {
  type = classBodyType;

  constructor(
    readonly name: string,
    readonly qualname: string,
    readonly fill: (namespace: Value) => void,
  ) {
    super();
  }
}

const classBodyType = builtinType("function");
defineProperties<ClassBody>(classBodyType, {
  __name__: (_rt, { name }) => name,
  __qualname__: (_rt, { qualname }) => qualname,
});
defineMethods<ClassBody>(classBodyType, {
  "__repr__()": (rt, self) => `<function ${self.qualname} at ${address(rt, self)}>`,
  "__call__(...)": () => {
    throw new Unsupported("calling the body of a class");
  },
});

/** Replaces each base that is no class by what its `__mro_entries__` gives. */
function resolveBases(rt: Runtime, written: PyTuple): Value[] {
  return written.items.flatMap((base) => {
    const entries = base instanceof PyType ? undefined : findAttribute(rt, base, "__mro_entries__");
    return entries === undefined ? [base] : toArray(rt, call(rt, entries, [written]));
  });
}

function buildClass(rt: Runtime, body: Value, name: Value, written: PyTuple, keywords: PyDict): Value {
  if (!(body instanceof ClassBody || body instanceof PyFunction))
    throw typeError("__build_class__: func must be a function");
  if (asStr(name) === undefined) throw typeError("__build_class__: name is not a string");
  const bases = new PyTuple(resolveBases(rt, written));
  const given =
    keywords.deleteName("metaclass") ?? (bases.items.length > 0 ? typeOf(bases.items[0]) : typeType);
  const metaclass = given instanceof PyType ? winningMetatype(given, bases.items) : given;
  const prepare = findAttribute(rt, metaclass, "__prepare__");
  const namespace = prepare === undefined ? new PyDict() : callWith(rt, prepare, [name, bases], keywords);
  if (typeOf(namespace).special.getItem === undefined) {
    const owner = metaclass instanceof PyType ? metaclass.name : "<metaclass>";
    throw typeError(`${owner}.__prepare__() must return a mapping, not ${typeName(namespace)}`);
  }

  if (body instanceof ClassBody) body.fill(namespace);
  else call(rt, body, []);
  if (written.items.some((base, index) => base !== bases.items[index]))
    setItem(rt, namespace, "__orig_bases__", written);
  return callWith(rt, metaclass, [name, bases, namespace], keywords);
}

export const BUILD_CLASS = new NativeFunction("__build_class__(func, name, *bases, **keywords)", buildClass);
