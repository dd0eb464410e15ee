import type { LibraryModule } from "../interp/importer.ts";
import { NUMBER_BUILTINS } from "../runtime/builtins/numbers.ts";
import { defineConstructor, defineMethods, nativeFunctions, type FunctionBody } from "../runtime/native.ts";
import { getAttribute } from "../runtime/protocols/attributes.ts";
import { callShort, callWith } from "../runtime/protocols/call.ts";
import { compare, COMPARISONS, isSame } from "../runtime/protocols/compare.ts";
import { toInt, toSize } from "../runtime/protocols/convert.ts";
import { repr } from "../runtime/protocols/display.ts";
import { contains, deleteItem, getItem, setItem } from "../runtime/protocols/items.ts";
import { forEach, iterate } from "../runtime/protocols/iteration.ts";
import { binary, OPERATORS, unary } from "../runtime/protocols/operators.ts";
import { isTrue, lengthHint } from "../runtime/protocols/truth.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { defineCall } from "../runtime/types/descriptors.ts";
import type { PyDict } from "../runtime/values/dict.ts";
import { typeError, valueError } from "../runtime/values/exception.ts";
import {
  builtinType,
  PyCallable,
  type KeywordNames,
  type PyType,
  type Value,
} from "../runtime/values/object.ts";
import { asStr, typeName, typeOf } from "../runtime/values/scalars.ts";
import { PyTuple } from "../runtime/values/sequences.ts";

type Fetch = (rt: Runtime, subject: Value) => Value;

/** An itemgetter, attrgetter or methodcaller. */
class Getter extends PyCallable {
  constructor(
    public type: PyType,
    readonly args: PyTuple,
    readonly keywords: PyDict,
    private readonly fetch: Fetch,
  ) {
    super();
  }

  call(rt: Runtime, args: readonly Value[], names?: KeywordNames): Value {
    if (names) throw typeError(`${this.type.qualname}() takes no keyword arguments`);
    if (args.length !== 1) throw typeError(`${this.type.qualname} expected 1 argument, got ${args.length}`);
    return this.fetch(rt, args[0]);
  }
}

function getterClass(
  name: string,
  prepare: (args: readonly Value[], keywords: PyDict) => Fetch,
): [string, Value] {
  const type = builtinType(`operator.${name}`);
  defineCall(type);
  defineConstructor(
    type,
    "(*args, **keywords)",
    (_rt, cls, args: PyTuple, keywords: PyDict) =>
      new Getter(cls, args, keywords, prepare(args.items, keywords)),
  );
  defineMethods<Getter>(type, {
    "__repr__()": (rt, { args, keywords }) => {
      const named = keywords.pairs().map(([key, value]) => `${asStr(key)}=${repr(rt, value)}`);
      return `${type.name}(${[...args.items.map((arg) => repr(rt, arg)), ...named].join(", ")})`;
    },
  });
  return [name, type];
}

/** A getter that fetches one thing for each of its arguments: alone, or in a tuple. */
function multiGetterClass(name: string, fetcherOf: (key: Value) => Fetch): [string, Value] {
  return getterClass(name, (keys, keywords) => {
    if (keywords.size > 0) throw typeError(`${name}() takes no keyword arguments`);
    if (keys.length === 0) throw typeError(`${name} expected 1 argument, got 0`);
    const fetchers = keys.map(fetcherOf);
    if (fetchers.length === 1) return fetchers[0];
    return (rt, subject) => new PyTuple(fetchers.map((fetch) => fetch(rt, subject)));
  });
}

function getterClasses(): [string, Value][] {
  return [
    multiGetterClass("itemgetter", (key) => (rt, subject) => getItem(rt, subject, key)),
    multiGetterClass("attrgetter", (dotted) => {
      const path = asStr(dotted)?.split(".");
      if (!path) throw typeError("attribute name must be a string");
      return (rt, subject) => path.reduce((object, name) => getAttribute(rt, object, name), subject);
    }),
    getterClass("methodcaller", ([given, ...args], keywords) => {
      if (given === undefined) throw typeError("methodcaller needs at least one argument, the method name");
      const name = asStr(given);
      if (name === undefined) throw typeError("method name must be a string");
      return (rt, subject) => callWith(rt, getAttribute(rt, subject, name), args, keywords);
    }),
  ];
}

function concatenation(inPlace: boolean): FunctionBody {
  return (rt, a, b) => {
    if (typeOf(a).lookup("__getitem__") === undefined)
      throw typeError(`'${typeName(a)}' object can't be concatenated`);
    return binary(rt, OPERATORS["+"], a, b, inPlace);
  };
}

/** The functions that also go by a name in double underscores. */
function operations(builtinAbs: Value): [string, Value][] {
  const table: Record<string, FunctionBody> = {
    "neg(a)": (rt, a) => unary(rt, "-", a),
    "pos(a)": (rt, a) => unary(rt, "+", a),
    "inv(a)": (rt, a) => unary(rt, "~", a),
    "invert(a)": (rt, a) => unary(rt, "~", a),
    "abs(a)": (rt, a) => callShort(rt, builtinAbs, a),
    "not_(a)": (rt, a) => !isTrue(rt, a),
    "index(a)": toInt,
    "concat(a, b)": concatenation(false),
    "iconcat(a, b)": concatenation(true),
    "contains(a, b)": contains,
    "getitem(a, b)": getItem,
    "setitem(a, b, c)": setItem,
    "delitem(a, b)": deleteItem,
    "call(obj, *args, **keywords)": (rt, callee, args: PyTuple, keywords: PyDict) =>
      callWith(rt, callee, args.items, keywords),
  };
  for (const each of Object.values(OPERATORS)) {
    const stem = each.method.slice(2, -2);
    table[`${stem}${stem === "and" || stem === "or" ? "_" : ""}(a, b)`] = (rt, a, b) =>
      binary(rt, each, a, b);
    table[`i${stem}(a, b)`] = (rt, a, b) => binary(rt, each, a, b, true);
  }
  for (const each of Object.values(COMPARISONS)) {
    table[`${each.method.slice(2, -2)}(a, b)`] = (rt, a, b) => compare(rt, each, a, b);
  }
  return nativeFunctions(table).flatMap(([name, func]): [string, Value][] => [
    [name, func],
    [`__${name.replace(/_$/, "")}__`, func],
  ]);
}

function queries(): [string, Value][] {
  return nativeFunctions({
    "truth(a)": isTrue,
    "is_(a, b)": (_rt, a, b) => a === b,
    "is_not(a, b)": (_rt, a, b) => a !== b,
    "countOf(a, b)": (rt, iterable, wanted) => {
      let count = 0;
      forEach(rt, iterable, (item) => isSame(rt, item, wanted) && count++);
      return count;
    },
    "indexOf(a, b)": (rt, iterable, wanted) => {
      const source = iterate(rt, iterable);
      for (let index = 0, item = source.next(rt); item !== undefined; index++, item = source.next(rt)) {
        if (isSame(rt, item, wanted)) return index;
      }
      throw valueError("sequence.index(x): x not in sequence");
    },
    "length_hint(obj, default?)": (rt, object, fallback = 0) => {
      const otherwise = toSize(rt, fallback);
      return lengthHint(rt, object) ?? otherwise;
    },
  });
}

let members: [string, Value][] | undefined;

export const operator: LibraryModule = {
  native: () =>
    (members ??= [
      ...operations(new Map(NUMBER_BUILTINS).get("abs") as Value),
      ...queries(),
      ...getterClasses(),
    ]),
};
