import { defineConstructor, defineMethods } from "../native.ts";
import { bindAttribute, usualSearch } from "../protocols/attributes.ts";
import { pyError, RuntimeError, typeError } from "../values/exception.ts";
import { builtinType, PyObject, PyType, type Value } from "../values/object.ts";
import { typeName, typeOf } from "../values/scalars.ts";

export const superType = builtinType("super");

export class PySuper extends PyObject {
  type = superType;
  /** The class whose MRO is searched. */
  readonly searched: PyType;

  constructor(
    readonly after: PyType,
    readonly self: Value,
  ) {
    super();
    this.searched = self instanceof PyType && self.isSubtype(after) ? self : typeOf(self);
    if (!this.searched.isSubtype(after))
      throw typeError("super(type, obj): obj must be an instance or subtype of type");
  }

  /** The attribute as it is stored in the first class after `after` that has it. */
  lookup(name: string): Value | undefined {
    const { mro } = this.searched;
    for (let index = mro.indexOf(this.after) + 1; index < mro.length; index++) {
      const found = mro[index].attributes.get(name);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

superType.finder = (rt, object, name) => {
  const proxy = object as PySuper;
  const { self, searched } = proxy;
  const found = name === "__class__" ? undefined : proxy.lookup(name);
  if (found === undefined) return usualSearch(rt, proxy, name);
  return bindAttribute(rt, found, self === searched ? undefined : self, searched);
};

defineConstructor(superType, "(type?, object?)", (_rt, _cls, after?: Value, self?: Value) => {
  if (after === undefined || self === undefined) throw pyError(RuntimeError, "super(): no arguments");
  if (!(after instanceof PyType))
    throw typeError(`super() argument 1 must be a type, not ${typeName(after)}`);
  return new PySuper(after, self);
});

defineMethods<PySuper>(superType, {
  "__repr__()": (_rt, { after, searched }) => `<super: <class '${after.name}'>, <${searched.name} object>>`,
});
