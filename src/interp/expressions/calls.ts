import { CLASS_CELL } from "../../binding/scope.ts";
import type * as ast from "../../parser/ast.ts";
import { findAttribute } from "../../runtime/protocols/attributes.ts";
import { call, keywordName } from "../../runtime/protocols/call.ts";
import { str } from "../../runtime/protocols/display.ts";
import { mappingPairs } from "../../runtime/protocols/items.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PySuper, superType } from "../../runtime/types/super.ts";
import { pyError, RuntimeError, typeError } from "../../runtime/values/exception.ts";
import { PyType, type KeywordNames, type Value } from "../../runtime/values/object.ts";
import { typeName } from "../../runtime/values/scalars.ts";
import type { Env, Spot } from "../environment/env.ts";
import type { Eval, Frame } from "../frame.ts";
import { elements } from "./displays.ts";
import { expression } from "./expression.ts";

export function callExpression(env: Env, node: ast.Call): Eval {
  const { rt } = env;
  const spot = env.spot(node);
  const callee = expression(env, node.func);
  const { func, args, keywords } = node;
  if (func.kind === "Name" && func.id === "super" && args.length + keywords.length === 0)
    return bareSuper(spot, callee);
  const evaluate = argumentList(spot, node);
  return (f) => {
    const target = callee(f);
    const [values, names] = evaluate(f, target);
    f.at = spot;
    return call(rt, target, values, names);
  };
}

/** Builds the node that evaluates any arguments into the form that `call` takes. The callee is for errors. */
export function argumentList(
  spot: Spot,
  node: ast.Arguments,
): (f: Frame, callee: Value) => [Value[], KeywordNames] {
  const { env } = spot;
  const { rt } = env;
  const positional = elements(env, node.args);
  const keywords = node.keywords.map(({ name, value }) => ({ name, evaluate: expression(env, value) }));
  return (f, callee) => {
    const values = positional(f);
    const names: string[] = [];
    for (const { name, evaluate } of keywords) {
      const value = evaluate(f);
      f.at = spot;
      const pairs = name === undefined ? mappingPairs(rt, value) : [[name, value]];
      if (!pairs)
        throw typeError(
          `${describe(rt, callee)} argument after ** must be a mapping, not ${typeName(value)}`,
        );
      for (const [key, item] of pairs) {
        const keyword = keywordName(key);
        if (keywords.length > 1 && names.includes(keyword)) {
          throw typeError(`${describe(rt, callee)} got multiple values for keyword argument '${keyword}'`);
        }
        names.push(keyword);
        values.push(item);
      }
    }
    return [values, names.length > 0 ? names : undefined];
  };
}

function describe(rt: Runtime, callee: Value): string {
  const name = findAttribute(rt, callee, "__qualname__");
  const module = findAttribute(rt, callee, "__module__") ?? "builtins";
  if (name === undefined) return str(rt, callee);
  return `${module === "builtins" ? "" : `${str(rt, module)}.`}${str(rt, name)}()`;
}

/** `super()` finds its two arguments in the function that calls it. */
function bareSuper(spot: Spot, callee: Eval): Eval {
  const { env } = spot;
  const { scope } = env.named;
  const cls = env.lookup(CLASS_CELL, "nested");
  const first = scope.kind === "function" ? [...scope.bound].at(0) : undefined;
  const self = first === undefined ? undefined : env.named.variables.get(first);
  return (f) => {
    const target = callee(f);
    f.at = spot;
    if (target !== superType) return call(env.rt, target, []);
    const instance = f.fn.code.parameters.positional > 0 ? self?.peek(f) : undefined;
    const owner = cls.peek(f);
    if (instance === undefined) throw pyError(RuntimeError, "super(): no arguments");
    if (!(owner instanceof PyType)) throw pyError(RuntimeError, "super(): __class__ cell not found");
    return new PySuper(owner, instance);
  };
}
