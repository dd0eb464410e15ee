/** `def` and `type` statements, and what they share with `class`. */
import { resolved } from "../../binding/program.ts";
import type * as ast from "../../parser/ast.ts";
import { callMethod } from "../../runtime/protocols/attributes.ts";
import { call } from "../../runtime/protocols/call.ts";
import type { Value } from "../../runtime/values/object.ts";
import { EMPTY_TUPLE, PyTuple } from "../../runtime/values/sequences.ts";
import type { Env } from "../environment/env.ts";
import { expression } from "../expressions/expression.ts";
import type { Eval, Exec, Frame } from "../frame.ts";
import { deferredClosure } from "../functions/closure.ts";
import { functionMaker } from "../functions/definition.ts";
import { defining } from "../rules/capture.ts";

/** The scope of a statement's type parameters, and the node that makes them. `typing` supplies the objects. */
export function typeParameters(
  env: Env,
  params: readonly ast.TypeParameter[],
): { inner: Env; make: (f: Frame) => PyTuple } {
  if (params.length === 0) return { inner: env, make: () => EMPTY_TUPLE };
  const { rt } = env;
  const inner = env.inline(resolved(env.unit.program.scopes, params));
  const enter = inner.enter(false);
  const lazy = (node: ast.Expr | undefined): Eval =>
    node ? deferredClosure(inner, node, "late") : () => null;
  const makers = params.map((param) => {
    const [bound, fallback, store] = [
      lazy(param.bound),
      lazy(param.default),
      inner.variable(param.name).store(inner.spot(param)),
    ];
    return (f: Frame): Value => {
      const value = callMethod(
        rt,
        rt.importModule("typing"),
        "_type_parameter",
        param.kind,
        param.name,
        bound(f),
        fallback(f),
      );
      store(f, value);
      return value;
    };
  });
  return { inner, make: (f) => (enter?.(f), new PyTuple(makers.map((make) => make(f)))) };
}

/** Builds a statement that makes something, decorates it and binds its name. */
export function definition(
  env: Env,
  node: ast.FunctionDef | ast.ClassDef,
  make: Eval,
  mayCapture: boolean,
): Exec {
  const { rt } = env;
  const decorators = node.decorators.map((each) => ({
    spot: env.spot(each),
    evaluate: expression(env, each),
  }));
  const decorated: Eval = (f) => {
    const functions = decorators.map(({ evaluate }) => evaluate(f));
    return functions.reduceRight<Value>((value, decorator, index) => {
      f.at = decorators[index].spot;
      return call(rt, decorator, [value]);
    }, make(f));
  };
  const variable = env.variable(node.name.id);
  const store = variable.store(env.spot(node.name));
  // Any decorator may be `deftime`, which captures under every binding.
  const evaluate =
    decorators.length > 0
      ? defining(rt, variable, decorated)
      : mayCapture
        ? defining(rt, variable, make)
        : make;
  return (f) => store(f, evaluate(f));
}

export function functionStatement(env: Env, node: ast.FunctionDef): Exec {
  const generics = typeParameters(env, node.typeParams);
  const { make, captures } = functionMaker(env, node, generics.inner);
  const makeGeneric: Eval = (f) => {
    const params = generics.make(f);
    const fn = make(f);
    (fn.details ??= new Map()).set("__type_params__", params);
    return fn;
  };
  return definition(env, node, node.typeParams.length > 0 ? makeGeneric : make, captures);
}

export function typeAliasStatement(env: Env, node: ast.TypeAlias): Exec {
  const { rt } = env;
  const generics = typeParameters(env, node.typeParams);
  const value = deferredClosure(generics.inner, node.value, "late");
  const store = env.variable(node.name.id).store(env.spot(node));
  return (f) =>
    store(
      f,
      callMethod(rt, rt.importModule("typing"), "_type_alias", node.name.id, generics.make(f), value(f)),
    );
}
