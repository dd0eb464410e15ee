import type * as ast from "../../parser/ast.ts";
import { compare, COMPARISONS } from "../../runtime/protocols/compare.ts";
import { contains } from "../../runtime/protocols/items.ts";
import { isTrue } from "../../runtime/protocols/truth.ts";
import type { Value } from "../../runtime/values/object.ts";
import type { Env } from "../environment/env.ts";
import type { Eval, Frame, Test } from "../frame.ts";
import { expression } from "./expression.ts";

export type Truth = (f: Frame, value: Value) => boolean;

export function truth(env: Env, node: ast.Expr): Truth {
  const { rt } = env;
  const spot = env.spot(node);
  return (f, value) => {
    if (typeof value === "boolean") return value;
    f.at = spot;
    return isTrue(rt, value);
  };
}

/** Builds the node for an expression whose truth is all that matters. */
export function condition(env: Env, node: ast.Expr): Test {
  const isHoisted = env.layout.hoisted.has(node);
  if (!isHoisted && node.kind === "UnaryOp" && node.op === "not") {
    const operand = condition(env, node.operand);
    return (f) => !operand(f);
  }
  if (!isHoisted && node.kind === "BoolOp") {
    const tests = node.values.map((value) => condition(env, value));
    return tests.reduceRight((rest, first) =>
      node.op === "and" ? (f) => first(f) && rest(f) : (f) => first(f) || rest(f),
    );
  }
  const evaluate = expression(env, node);
  const holds = truth(env, node);
  return (f) => holds(f, evaluate(f));
}

export function booleanOperation(env: Env, node: ast.BoolOp): Eval {
  const holds = truth(env, node);
  const goesOnIf = node.op === "and";
  return node.values
    .map((value) => expression(env, value))
    .reduceRight((rest, first) => (f) => {
      const value = first(f);
      return holds(f, value) === goesOnIf ? rest(f) : value;
    });
}

export type Comparer = (f: Frame, a: Value, b: Value) => Value;

export function comparer(env: Env, node: ast.Compare, op: ast.CompareOperator): Comparer {
  const { rt } = env;
  const spot = env.spot(node);
  if (op === "is") return (_f, a, b) => a === b;
  if (op === "is not") return (_f, a, b) => a !== b;
  if (op === "in" || op === "not in") {
    return (f, a, b) => {
      f.at = spot;
      return contains(rt, b, a) === (op === "in");
    };
  }
  const general = COMPARISONS[op];
  return (f, a, b) => {
    f.at = spot;
    return compare(rt, general, a, b);
  };
}

export function comparison(env: Env, node: ast.Compare): Eval {
  const left = expression(env, node.left);
  const links = node.ops.map((op, index) => ({
    apply: comparer(env, node, op),
    right: expression(env, node.comparators[index]),
  }));
  if (links.length === 1) {
    const [{ apply, right }] = links;
    return (f) => apply(f, left(f), right(f));
  }
  const holds = truth(env, node);
  return (f) => {
    let a = left(f);
    for (let index = 0; ; index++) {
      const b = links[index].right(f);
      const result = links[index].apply(f, a, b);
      if (index === links.length - 1 || !holds(f, result)) return result;
      a = b;
    }
  };
}
