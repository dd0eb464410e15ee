import type * as ast from "../../parser/ast.ts";
import { compare, COMPARISONS } from "../../runtime/protocols/compare.ts";
import { contains } from "../../runtime/protocols/items.ts";
import { isTrue } from "../../runtime/protocols/truth.ts";
import type { Value } from "../../runtime/values/object.ts";
import { Operand } from "../environment/access.ts";
import type { Env, Spot } from "../environment/env.ts";
import type { Eval, Frame } from "../frame.ts";
import { constantSet } from "./constants.ts";
import { expression, operand } from "./expression.ts";

/** An expression whose truth is all that matters. */
export class Condition {
  constructor(
    private readonly operand: Operand,
    private readonly spot: Spot,
  ) {}

  holds(f: Frame): boolean {
    return truthAt(f, this.spot, this.operand.get(f));
  }
}

function truthAt(f: Frame, spot: Spot, value: Value): boolean {
  if (value === true || value === false) return value;
  f.at = spot;
  return isTrue(spot.env.rt, value);
}

export function condition(env: Env, node: ast.Expr): Condition {
  const spot = env.spot(node);
  if (node.kind !== "BoolOp" || env.layout.hoisted.has(node)) return new Condition(operand(env, node), spot);
  // Each part's truth is asked for once, as in CPython, which a test of the whole's value would not do.
  return node.values
    .map((value) => condition(env, value))
    .reduceRight((rest, first) => {
      const both: Eval = (f) => first.holds(f) && rest.holds(f);
      const either: Eval = (f) => first.holds(f) || rest.holds(f);
      return new Condition(new Operand(node.op === "and" ? both : either), spot);
    });
}

export function booleanOperation(env: Env, node: ast.BoolOp): Eval {
  const spot = env.spot(node);
  const goesOnIf = node.op === "and";
  return node.values
    .map((value) => expression(env, value))
    .reduceRight((rest, first) => (f) => {
      const value = first(f);
      return truthAt(f, spot, value) === goesOnIf ? rest(f) : value;
    });
}

/** The node for one link of a comparison. Each operator has its own, for the reason given in `operators.ts`. */
export function comparisonLink(spot: Spot, op: ast.CompareOperator, left: Operand, right: Operand): Eval {
  const { rt } = spot.env;
  // Against a value of unknown kind, `===` is a call into the engine. Against `null` it is one instruction.
  if (right.isNone && op === "is") return (f) => left.get(f) === null;
  if (right.isNone && op === "is not") return (f) => left.get(f) !== null;
  if (op === "is") return (f) => left.get(f) === right.get(f);
  if (op === "is not") return (f) => left.get(f) !== right.get(f);
  if (op === "in" || op === "not in") {
    return (f) => {
      const item = left.get(f);
      const container = right.get(f);
      f.at = spot;
      return contains(rt, container, item) === (op === "in");
    };
  }
  const comparison = COMPARISONS[op];
  const general = (f: Frame, a: Value, b: Value): Value => {
    f.at = spot;
    return compare(rt, comparison, a, b);
  };
  if (op === "==" || op === "!=") {
    const wanted = op === "==";
    return (f) => {
      const a = left.get(f);
      const b = right.get(f);
      if (typeof a === "number" && typeof b === "number") return (a === b) === wanted;
      return typeof a === "string" && typeof b === "string" ? (a === b) === wanted : general(f, a, b);
    };
  }
  const [ifLess, ifEqual, ifGreater] = [-1, 0, 1].map((sign) => comparison.holds(sign, 0));
  return (f) => {
    const a = left.get(f);
    const b = right.get(f);
    if (typeof a !== "number" || typeof b !== "number") return general(f, a, b);
    return a < b ? ifLess : a > b ? ifGreater : ifEqual;
  };
}

export function comparison(env: Env, node: ast.Compare): Eval {
  const spot = env.spot(node);
  const from = (index: number, left: Operand): Eval => {
    const written = node.comparators[index];
    const members =
      node.ops.length === 1 && node.ops[0].endsWith("in") ? constantSet(env, written) : undefined;
    const right = members ? Operand.constant(members) : operand(env, written);
    if (index === node.ops.length - 1) return comparisonLink(spot, node.ops[index], left, right);
    // A middle operand is evaluated once, and the next link finds it in a slot.
    const slot = env.temporary();
    const link = comparisonLink(
      spot,
      node.ops[index],
      left,
      new Operand((f) => (f.slots[slot] = right.get(f))),
    );
    const rest = from(index + 1, Operand.inSlot(slot));
    return (f) => {
      const result = link(f);
      return truthAt(f, spot, result) ? rest(f) : result;
    };
  };
  return from(0, operand(env, node.left));
}
