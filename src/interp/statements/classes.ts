import { resolved } from "../../binding/program.ts";
import { CLASS_CELL } from "../../binding/scope.ts";
import type * as ast from "../../parser/ast.ts";
import { NativeFunction } from "../../runtime/native.ts";
import { findAttribute, getAttribute } from "../../runtime/protocols/attributes.ts";
import { call, callWith } from "../../runtime/protocols/call.ts";
import { winningMetatype } from "../../runtime/protocols/classes.ts";
import { getItem, setItem } from "../../runtime/protocols/items.ts";
import { toArray } from "../../runtime/protocols/iteration.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Cell } from "../../runtime/values/cell.ts";
import { PyDict } from "../../runtime/values/dict.ts";
import { PyType, typeType, type Value } from "../../runtime/values/object.ts";
import { typeOf } from "../../runtime/values/scalars.ts";
import { PyTuple } from "../../runtime/values/sequences.ts";
import type { Env } from "../environment/env.ts";
import { argumentList } from "../expressions/calls.ts";
import type { Eval, Exec } from "../frame.ts";
import { attributeRule } from "../rules/attributes.ts";
import { definition, typeParameters } from "./definitions.ts";
import { block, namespacePreamble, sequence } from "./statement.ts";

export function classStatement(env: Env, node: ast.ClassDef): Exec {
  const { rt, program, globals } = env.unit;
  const name = node.name.id;
  const spot = env.spot({ start: node.start, end: node.name.end });
  const generics = typeParameters(env, node.typeParams);
  const evaluateArguments = argumentList(generics.inner.spot(spot.span), node);
  const inner = generics.inner.inline(resolved(program.scopes, node), spot);
  const enter = inner.enter(false);
  const body = sequence(inner, [...namespacePreamble(inner, node.body), block(inner, node.body)]);
  const classCell = inner.variables.get(CLASS_CELL)?.cell();
  const applyAttributeRule = attributeRule(inner, node);

  const make: Eval = (f) => {
    const params = generics.make(f);
    const [values, names = []] = evaluateArguments(f, typeType);
    f.at = spot;
    const written = values.slice(0, values.length - names.length);
    const keywords = PyDict.fromNames(
      names.map((keyword, index) => [keyword, values[written.length + index]]),
    );
    if (params.items.length > 0)
      written.push(getItem(rt, getAttribute(rt, rt.importModule("typing"), "Generic"), params));
    const bases = new PyTuple(resolveBases(rt, written));
    const given =
      keywords.deleteName("metaclass") ?? (bases.items.length > 0 ? typeOf(bases.items[0]) : typeType);
    const metaclass = given instanceof PyType ? winningMetatype(given, bases.items) : given;
    const prepare = findAttribute(rt, metaclass, "__prepare__");
    const namespace = prepare === undefined ? new PyDict() : callWith(rt, prepare, [name, bases], keywords);

    setItem(rt, namespace, "__module__", globals.getName("__name__") ?? "builtins");
    setItem(rt, namespace, "__qualname__", inner.qualname);
    if (params.items.length > 0) setItem(rt, namespace, "__type_params__", params);
    f.slots[inner.namespace as number] = namespace;
    enter?.(f);
    body(f);
    f.at = spot;
    if (classCell) setItem(rt, namespace, "__classcell__", cellSetter(classCell(f)));
    if (written.some((base, index) => base !== bases.items[index])) {
      setItem(rt, namespace, "__orig_bases__", new PyTuple(written));
    }
    const cls = callWith(rt, metaclass, [name, bases, namespace], keywords);
    const cell = classCell?.(f);
    if (cell && cell.value === undefined) cell.value = cls;
    applyAttributeRule(f, cls);
    return cls;
  };
  return definition(env, node, make, true);
}

function cellSetter(cell: Cell): Value {
  return new NativeFunction("__classcell__(type)", (_rt, cls) => cell.write(cls));
}

/** Replaces each base that is no class by what its `__mro_entries__` gives. */
function resolveBases(rt: Runtime, written: readonly Value[]): Value[] {
  return written.flatMap((base) => {
    const entries = base instanceof PyType ? undefined : findAttribute(rt, base, "__mro_entries__");
    return entries === undefined ? [base] : toArray(rt, call(rt, entries, [new PyTuple(written)]));
  });
}
