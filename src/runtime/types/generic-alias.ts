/** `list[int]` and `int | None`: what annotations are made of. */
import { Unsupported } from "../halt.ts";
import { defineClassMethods, defineConstructor, defineMethods, defineProperties } from "../native.ts";
import { findAttribute, setAttribute, usualSearch } from "../protocols/attributes.ts";
import { callWith } from "../protocols/call.ts";
import { isInstance, isSubclass } from "../protocols/classes.ts";
import { isSame } from "../protocols/compare.ts";
import { repr, str } from "../protocols/display.ts";
import { hashOf } from "../protocols/hash.ts";
import { getItem } from "../protocols/items.ts";
import { iteratorOf, plainItems } from "../protocols/iteration.ts";
import { binary, OPERATORS } from "../protocols/operators.ts";
import { setOf } from "../protocols/sets.ts";
import type { Runtime } from "../runtime.ts";
import { dictType, type PyDict } from "../values/dict.ts";
import { Exception, typeError } from "../values/exception.ts";
import { builtinType, PyObject, PyType, typeType, type Value } from "../values/object.ts";
import { Ellipsis, noneType, NotImplemented, typeName } from "../values/scalars.ts";
import { listType, PyList, PyTuple, tupleType } from "../values/sequences.ts";
import { frozensetType, setType } from "../values/set.ts";

export const genericAliasType = builtinType("types.GenericAlias", { open: true });
export const unionType = builtinType("types.UnionType");

class GenericAlias extends PyObject {
  constructor(
    readonly origin: Value,
    readonly args: PyTuple,
    public type: PyType = genericAliasType,
    /** True of `*tuple[int, str]`. */
    readonly isUnpacked = false,
  ) {
    super();
  }
}

class Union extends PyObject {
  type = unionType;

  constructor(readonly args: PyTuple) {
    super();
  }
}

const asTuple = (key: Value): PyTuple => (key instanceof PyTuple ? key : new PyTuple([key]));

/** Lets a built-in class be subscripted in annotations. */
export function defineGeneric(type: PyType): void {
  defineClassMethods(type, {
    "__class_getitem__(cls, key)": (_rt, cls, key) => new GenericAlias(cls, asTuple(key)),
  });
}

[typeType, listType, tupleType, dictType, setType, frozensetType].forEach(defineGeneric);

function argumentText(rt: Runtime, value: Value): string {
  if (value === Ellipsis) return "...";
  if (value instanceof PyList) return `[${value.items.map((item) => argumentText(rt, item)).join(", ")}]`;
  const [origin, name, module] = ["__origin__", "__qualname__", "__module__"].map(
    (attribute) => findAttribute(rt, value, attribute) ?? null,
  );
  if (origin !== null || name === null || module === null) {
    return rt.nested("while getting the repr of an object", () => repr(rt, value));
  }
  return module === "builtins" ? str(rt, name) : `${str(rt, module)}.${str(rt, name)}`;
}

/** The type variables in an argument. One is known by `__typing_subst__`, or by the name of its class. */
function parametersIn(rt: Runtime, value: Value): readonly Value[] {
  if (!(value instanceof PyObject) || value instanceof PyType) return [];
  if (value.type.name === "TypeVar" || value.type.lookup("__typing_subst__") !== undefined) return [value];
  return plainItems(findAttribute(rt, value, "__parameters__") ?? null) ?? [];
}

function parametersOf(rt: Runtime, { args }: GenericAlias | Union): Value[] {
  return [...new Set(args.items.flatMap((arg) => parametersIn(rt, arg)))];
}

/** The arguments, with the items of `key` in place of the type variables. */
function substitute(rt: Runtime, self: GenericAlias | Union, key: Value): Value[] {
  const parameters = parametersOf(rt, self);
  const given = asTuple(key).items;
  if (parameters.length === 0) throw typeError(`${repr(rt, self)} is not a generic class`);
  if (parameters.some((each) => ["ParamSpec", "TypeVarTuple"].includes(typeName(each))))
    throw new Unsupported("substituting for a ParamSpec or a TypeVarTuple in a built-in alias");
  if (given.length !== parameters.length) {
    const counts = `actual ${given.length}, expected ${parameters.length}`;
    const excess = given.length > parameters.length ? "many" : "few";
    throw typeError(`Too ${excess} arguments for ${repr(rt, self)}; ${counts}`);
  }
  return self.args.items.map((arg) => {
    const replacements = parametersIn(rt, arg).map((inner) => given[parameters.indexOf(inner)]);
    if (parameters.includes(arg)) return replacements[0];
    return replacements.length > 0 ? getItem(rt, arg, new PyTuple(replacements)) : arg;
  });
}

function unite(rt: Runtime, left: Value, right: Value): Value {
  const members: Value[] = [];
  for (const operand of [left ?? noneType, right ?? noneType]) {
    if (!(operand instanceof PyType || operand instanceof GenericAlias || operand instanceof Union)) {
      return NotImplemented;
    }
    for (const member of operand instanceof Union ? operand.args.items : [operand]) {
      if (!members.some((known) => isSame(rt, known, member))) members.push(member);
    }
  }
  return members.length === 1 ? members[0] : new Union(new PyTuple(members));
}

for (const type of [typeType, genericAliasType, unionType]) {
  defineMethods<Value>(type, {
    "__or__(other)": unite,
    "__ror__(other)": (rt, self, other) => unite(rt, other, self),
  });
}

for (const type of [genericAliasType, unionType]) {
  defineProperties<GenericAlias | Union>(type, {
    __args__: (_rt, { args }) => args,
    __parameters__: (rt, self) => new PyTuple(parametersOf(rt, self)),
  });
}

/** An alias answers for these names itself, and asks its origin for any other. */
const OWN_NAMES = new Set(
  `__class__ __origin__ __args__ __unpacked__ __parameters__ __mro_entries__ __reduce_ex__ __reduce__
   __copy__ __deepcopy__ __bases__`.split(/\s+/),
);

genericAliasType.finder = (rt, alias, name) =>
  OWN_NAMES.has(name)
    ? usualSearch(rt, alias, name)
    : findAttribute(rt, (alias as GenericAlias).origin, name);

defineConstructor(
  genericAliasType,
  "(origin, args)",
  (_rt, cls, origin, args) => new GenericAlias(origin, asTuple(args), cls),
);

defineProperties<GenericAlias>(genericAliasType, {
  __origin__: (_rt, { origin }) => origin,
  __unpacked__: (_rt, { isUnpacked }) => isUnpacked,
});

const essence = ({ origin, args, isUnpacked }: GenericAlias): PyTuple =>
  new PyTuple([origin, args, isUnpacked]);

const refuseCheck = (name: string) => (): never => {
  throw typeError(`${name}() argument 2 cannot be a parameterized generic`);
};

defineMethods<GenericAlias>(genericAliasType, {
  "__repr__()": (rt, { origin, args, isUnpacked }) => {
    const inside = args.items.map((arg) => argumentText(rt, arg)).join(", ") || "()";
    return `${isUnpacked ? "*" : ""}${argumentText(rt, origin)}[${inside}]`;
  },
  "__call__(*args, **keywords)": (rt, self, args: PyTuple, keywords: PyDict) => {
    const instance = callWith(rt, self.origin, args.items, keywords);
    rt.suppressing(Exception, () => setAttribute(rt, instance, "__orig_class__", self));
    return instance;
  },
  "__getitem__(key)": (rt, self, key) =>
    new GenericAlias(self.origin, new PyTuple(substitute(rt, self, key)), self.type),
  "__iter__()": (rt, { origin, args, type }) =>
    iteratorOf(rt, new PyTuple([new GenericAlias(origin, args, type, true)])),
  "__eq__(other)": (rt, self, other) =>
    other instanceof GenericAlias ? isSame(rt, essence(self), essence(other)) : NotImplemented,
  "__hash__()": (rt, self) => hashOf(rt, essence(self)),
  "__mro_entries__(bases)": (_rt, { origin }) => new PyTuple([origin]),
  "__reduce__()": (_rt, { type, origin, args }) => new PyTuple([type, new PyTuple([origin, args])]),
  "__instancecheck__(value)": refuseCheck("isinstance"),
  "__subclasscheck__(type)": refuseCheck("issubclass"),
});

const memberSet = (rt: Runtime, { args }: Union): Value => setOf(rt, args, frozensetType);

defineMethods<Union>(unionType, {
  "__repr__()": (rt, { args }) =>
    args.items.map((arg) => (arg === noneType ? "None" : argumentText(rt, arg))).join(" | "),
  "__getitem__(key)": (rt, self, key) =>
    substitute(rt, self, key).reduce((left, right) => binary(rt, OPERATORS["|"], left, right)),
  "__eq__(other)": (rt, self, other) =>
    other instanceof Union ? isSame(rt, memberSet(rt, self), memberSet(rt, other)) : NotImplemented,
  "__hash__()": (rt, self) => hashOf(rt, memberSet(rt, self)),
  "__copy__()": (_rt, self) => self,
  "__deepcopy__(memo)": (_rt, self) => self,
  "__instancecheck__(value)": (rt, { args }, value) => isInstance(rt, value, args),
  "__subclasscheck__(type)": (rt, { args }, cls) => isSubclass(rt, cls, args),
});
