/** Making classes, and asking about them. */
import type { Runtime } from "../runtime.ts";
import {
  classMethodType,
  memberType,
  MethodWrapper,
  NativeProperty,
  staticMethodType,
} from "../values/descriptors.ts";
import { PyDict } from "../values/dict.ts";
import { typeError, valueError } from "../values/exception.ts";
import { BindingCallable, objectType, PyObject, PyType, typeType, type Value } from "../values/object.ts";
import { asStr, typeName, typeOf } from "../values/scalars.ts";
import { PyTuple } from "../values/sequences.ts";
import { bindAttribute, dictOf, findAttribute, missingAttribute } from "./attributes.ts";
import { callSpecial, callWith } from "./call.ts";
import { toText } from "./convert.ts";
import { toArray } from "./iteration.ts";
import { isTrue } from "./truth.ts";

/** The most derived of a metaclass and those of the bases. */
export function winningMetatype(metatype: PyType, bases: readonly Value[]): PyType {
  return bases.map(typeOf).reduce((winner, other) => {
    if (winner.isSubtype(other)) return winner;
    if (other.isSubtype(winner)) return other;
    const rule =
      "the metaclass of a derived class must be a (non-strict) subclass of the metaclasses of all its bases";
    throw typeError(`metaclass conflict: ${rule}`);
  }, metatype);
}

/** C3 linearisation. */
export function linearize(cls: PyType): PyType[] {
  const mro = [cls];
  let lists = [...cls.bases.map((base) => base.mro), cls.bases].filter((list) => list.length > 0);
  while (lists.length > 0) {
    const heads = lists.map((list) => list[0]);
    const next = heads.find((head) => lists.every((list) => list.indexOf(head) <= 0));
    if (!next) {
      const names = [...new Set(heads)].map((head) => head.name).join(", ");
      throw typeError(`Cannot create a consistent method resolution order (MRO) for bases ${names}`);
    }
    mro.push(next);
    lists = lists.map((list) => (list[0] === next ? list.slice(1) : list)).filter((list) => list.length > 0);
  }
  return mro;
}

function checkedBases(given: readonly Value[]): PyType[] {
  return (given.length > 0 ? given : [objectType]).map((base, index) => {
    if (!(base instanceof PyType)) throw typeError("bases must be types");
    if (base.isFinal) throw typeError(`type '${base.name}' is not an acceptable base type`);
    if (given.indexOf(base) < index && given.length > 0) throw typeError(`duplicate base class ${base.name}`);
    return base;
  });
}

/** The base whose instances are laid out as the new class's will be. */
export function solidBase(bases: readonly PyType[]): PyType {
  const origin = (type: PyType): PyType =>
    type.mro.findLast((each) => each.layout === type.layout && each.memberCount === type.memberCount) ?? type;
  return bases.reduce((best, base) => {
    if (origin(best).isSubtype(origin(base))) return best;
    if (origin(base).isSubtype(origin(best))) return base;
    throw typeError("multiple bases have instance lay-out conflict");
  });
}

/** `type.__new__`. A `__classcell__` in the namespace is a callable that gets the class before any other code does. */
export function createClass(
  rt: Runtime,
  metatype: PyType,
  name: string,
  givenBases: readonly Value[],
  namespace: PyDict,
  keywords: PyDict,
): PyType {
  const bases = checkedBases(givenBases);
  const cls = new PyType(name, bases, winningMetatype(metatype, bases));
  const { layout, memberCount } = solidBase(bases);
  cls.isBuiltin = false;
  cls.layout = layout;
  cls.memberCount = memberCount;
  cls.hasDict = bases.some((base) => base.hasDict);
  cls.mro = linearize(cls);
  cls.instanceHooks = [...new Set(bases.flatMap((base) => base.instanceHooks))];
  copyNamespace(cls, namespace);
  layOutInstances(rt, cls);
  rt.classes.push(cls);
  for (const base of bases) if (!base.isBuiltin) base.subclasses.push(cls);

  const classCell = namespace.getName("__classcell__");
  if (classCell !== undefined) callWith(rt, classCell, [cls], new PyDict());
  for (const [key, value] of [...cls.attributes]) callSpecial(rt, value, "__set_name__", cls, key);
  const parent = cls.mro.slice(1).find((base) => base.attributes.has("__init_subclass__")) as PyType;
  callWith(
    rt,
    bindAttribute(rt, parent.attributes.get("__init_subclass__") as Value, undefined, cls),
    [],
    keywords,
  );
  return cls;
}

const IMPLICIT_WRAPPERS = new Map([
  ["__new__", staticMethodType],
  ["__init_subclass__", classMethodType],
  ["__class_getitem__", classMethodType],
]);

function copyNamespace(cls: PyType, namespace: PyDict): void {
  const { attributes } = cls;
  for (const [key, value] of namespace.pairs()) {
    const name = asStr(key);
    if (name === "__qualname__") cls.qualname = toText(value, "type __qualname__");
    else if (name !== undefined && name !== "__classcell__") {
      const wrapper = value instanceof BindingCallable ? IMPLICIT_WRAPPERS.get(name) : undefined;
      attributes.set(name, wrapper ? new MethodWrapper(value, wrapper) : value);
    }
  }
  if (!attributes.has("__module__")) attributes.set("__module__", "__main__");
}

function layOutInstances(rt: Runtime, cls: PyType): void {
  const { attributes } = cls;
  const declared = attributes.get("__slots__") ?? new PyTuple(["__dict__", "__weakref__"]);
  for (const slot of asStr(declared) === undefined ? toArray(rt, declared) : [declared]) {
    const written = toText(slot, "__slots__ items");
    const name = /^__(?!.*__$)/.test(written) ? `_${cls.name.replace(/^_+/, "")}${written}` : written;
    if (name === "__dict__") {
      if (!cls.hasDict && cls.layout !== typeType) attributes.set(name, dictProperty(cls));
      cls.hasDict = true;
    } else if (name === "__weakref__") {
      if (!cls.bases.some((base) => base.lookup(name)))
        attributes.set(name, new NativeProperty(cls, name, () => null, undefined));
    } else if (attributes.has(name)) throw valueError(`'${name}' in __slots__ conflicts with class variable`);
    else attributes.set(name, memberProperty(cls, name, cls.memberCount++));
  }
  if (!attributes.has("__doc__")) attributes.set("__doc__", null);
  if (attributes.has("__eq__") && !attributes.has("__hash__")) attributes.set("__hash__", null);
}

/** The `__dict__` attribute of a class's instances. */
export function dictProperty(owner: PyType): NativeProperty {
  return new NativeProperty(
    owner,
    "__dict__",
    (_rt, self) => dictOf(self as PyObject),
    (_rt, self, value = new PyDict()) => {
      if (!(value instanceof PyDict))
        throw typeError(`__dict__ must be set to a dictionary, not a '${typeName(value)}'`);
      dictOf(self as PyObject);
      (self as PyObject).dict = value;
    },
  );
}

function memberProperty(owner: PyType, name: string, index: number): NativeProperty {
  const get = (_rt: Runtime, self: Value): Value => {
    const value = (self as PyObject).members?.[index];
    if (value === undefined) throw missingAttribute(self, name);
    return value;
  };
  const set = (rt: Runtime, self: Value, value: Value | undefined): void => {
    if (value === undefined) get(rt, self);
    ((self as PyObject).members ??= [])[index] = value;
  };
  return new NativeProperty(owner, name, get, set, memberType);
}

export function isInstance(rt: Runtime, value: Value, classes: Value): boolean {
  if (typeOf(value) === classes) return true;
  if (classes instanceof PyTuple) return classes.items.some((each) => isInstance(rt, value, each));
  if (classes instanceof PyType && classes.type === typeType) return isPlainInstance(rt, value, classes);
  const result = callSpecial(rt, classes, "__instancecheck__", value);
  if (result === undefined)
    throw typeError("isinstance() arg 2 must be a type, a tuple of types, or a union");
  return isTrue(rt, result);
}

/** `type.__instancecheck__`, which believes an object's own `__class__`. */
export function isPlainInstance(rt: Runtime, value: Value, cls: PyType): boolean {
  const type = typeOf(value);
  if (type.isSubtype(cls)) return true;
  const claimed =
    type.lookup("__class__") instanceof NativeProperty ? type : findAttribute(rt, value, "__class__");
  return claimed instanceof PyType && claimed.isSubtype(cls);
}

export function isSubclass(rt: Runtime, cls: Value, classes: Value): boolean {
  if (classes instanceof PyTuple) return classes.items.some((each) => isSubclass(rt, cls, each));
  const result = callSpecial(rt, classes, "__subclasscheck__", cls);
  if (result === undefined)
    throw typeError("issubclass() arg 2 must be a class, a tuple of classes, or a union");
  return isTrue(rt, result);
}
