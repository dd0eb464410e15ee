import type * as ast from "../../parser/ast.ts";
import { binary, OPERATORS, unary } from "../../runtime/protocols/operators.ts";
import type { Value } from "../../runtime/values/object.ts";
import type { Env } from "../environment/env.ts";
import type { Eval, Frame } from "../frame.ts";
import { condition } from "./conditions.ts";
import { expression } from "./expression.ts";

export function binaryOperation(env: Env, node: ast.BinOp): Eval {
  return arithmetic(env, node, expression(env, node.left), expression(env, node.right));
}

/** The node for `left op right`, or for the value that `left op= right` assigns. */
export function arithmetic(env: Env, node: ast.BinOp | ast.AugAssign, left: Eval, right: Eval): Eval {
  const { rt } = env;
  const spot = env.spot(node);
  const operator = OPERATORS[node.op];
  const inPlace = node.kind === "AugAssign";
  const general = (f: Frame, a: Value, b: Value): Value => {
    f.at = spot;
    return binary(rt, operator, a, b, inPlace);
  };
  return (f) => general(f, left(f), right(f));
}

export function unaryOperation(env: Env, node: ast.UnaryOp): Eval {
  const { op } = node;
  if (op === "not") return condition(env, node);
  const { rt } = env;
  const spot = env.spot(node);
  const operand = expression(env, node.operand);
  return (f) => {
    const value = operand(f);
    if (op === "-" && typeof value === "number") return 0 - value;
    f.at = spot;
    return unary(rt, op, value);
  };
}
