import type * as ast from "../../parser/ast.ts";
import { docstring } from "../../parser/walk.ts";
import type { Env } from "../environment/env.ts";
import { condition } from "../expressions/conditions.ts";
import { expression, optional } from "../expressions/expression.ts";
import { BREAK, CONTINUE, YIELD, type Exec } from "../frame.ts";
import {
  annotatedAssignment,
  assignment,
  augmentedAssignment,
  deletion,
  setUpAnnotations,
} from "./assignment.ts";
import { classStatement } from "./classes.ts";
import { functionStatement, typeAliasStatement } from "./definitions.ts";
import { importFrom, importStatement } from "./imports.ts";
import { forStatement, whileStatement } from "./loops.ts";
import { matchStatement } from "./match.ts";
import { echo, printStatement } from "./output.ts";
import { assertStatement, raiseStatement } from "./raise.ts";
import { tryStatement, withStatement } from "./try.ts";
import { hoistYields, suspends, yieldValue } from "./yields.ts";

export const NOTHING: Exec = () => undefined;

/** Each two steps of a chain take a native frame, so a longer sequence runs in a loop. */
const LONGEST_CHAIN = 9;

export function moduleBody(env: Env): Exec {
  const { body } = env.unit.program;
  return sequence(env, [...namespacePreamble(env, body), block(env, body)]);
}

/** The nodes that set `__doc__` and `__annotations__` in a module or a class. */
export function namespacePreamble(env: Env, body: ast.Block): Exec[] {
  const text = env.unit.echoes && !env.parent ? undefined : docstring(body);
  const store = text === undefined ? undefined : env.variable("__doc__").store(env.spot(body[0]));
  return [
    ...setUpAnnotations(env, body),
    ...(store ? ([(f) => store(f, text as string)] satisfies Exec[]) : []),
  ];
}

export function block(env: Env, body: ast.Block): Exec {
  const steps = body.flatMap((node) => [
    ...announcement(env, node),
    ...hoistYields(env, node),
    statement(env, node),
  ]);
  return sequence(env, steps, suspends(env, body));
}

function announcement(env: Env, node: ast.Stmt): Exec[] {
  const { observer } = env.unit;
  if (!observer?.statement) return [];
  const spot = env.spot(node);
  return [
    (f) => {
      f.at = spot;
      observer.statement?.(f);
    },
  ];
}

/** Runs nodes in turn until one ends abnormally. A resumable sequence notes where a `yield` left it. */
export function sequence(env: Env, all: readonly Exec[], isResumable = false): Exec {
  const steps = all.filter((step) => step !== NOTHING);
  if (steps.length <= 1) return steps.at(0) ?? NOTHING;
  if (isResumable || steps.length > LONGEST_CHAIN) {
    const position = env.temporary();
    return (f) => {
      for (let index = f.resuming ? (f.slots[position] as number) : 0; index < steps.length; index++) {
        const completion = steps[index](f);
        if (completion === YIELD) f.slots[position] = index;
        if (completion !== undefined) return completion;
      }
      return undefined;
    };
  }
  // A call written out for each position predicts far better than one call in a loop.
  const [first, second] = steps;
  if (steps.length === 2) {
    return (f) => {
      const completion = first(f);
      return completion === undefined ? second(f) : completion;
    };
  }
  const third = sequence(env, steps.slice(2));
  return (f) => {
    let completion = first(f);
    if (completion === undefined) completion = second(f);
    return completion === undefined ? third(f) : completion;
  };
}

function statement(env: Env, node: ast.Stmt): Exec {
  switch (node.kind) {
    case "Expr":
      return expressionStatement(env, node.value);
    case "Assign":
      return assignment(env, node.targets, node.value);
    case "AugAssign":
      return augmentedAssignment(env, node);
    case "AnnAssign":
      return annotatedAssignment(env, node);
    case "Local":
      return env.scope.kind === "function" ? NOTHING : assignment(env, [node.target], node.value);
    case "Delete":
      return deletion(env, node.targets);
    case "Return":
      return optional(env, node.value);
    case "Break":
      return () => BREAK;
    case "Continue":
      return () => CONTINUE;
    case "Pass":
    case "Global":
    case "Nonlocal":
      return NOTHING;
    case "If":
      return ifStatement(env, node);
    case "While":
      return whileStatement(env, node);
    case "For":
      return forStatement(env, node);
    case "Try":
      return tryStatement(env, node);
    case "With":
      return withStatement(env, node);
    case "Raise":
      return raiseStatement(env, node);
    case "Assert":
      return assertStatement(env, node);
    case "Match":
      return matchStatement(env, node);
    case "FunctionDef":
      return functionStatement(env, node);
    case "ClassDef":
      return classStatement(env, node);
    case "TypeAlias":
      return typeAliasStatement(env, node);
    case "Import":
      return importStatement(env, node);
    case "ImportFrom":
      return importFrom(env, node);
    case "Print":
      return printStatement(env, node);
  }
}

function expressionStatement(env: Env, node: ast.Expr): Exec {
  if (env.unit.echoes && env.scope.kind === "module") return echo(env, node);
  if (node.kind === "Constant" && node.type !== "imaginary") return NOTHING;
  if (node.kind === "Yield") return yieldValue(env, node.value);
  const evaluate = expression(env, node);
  return (f) => {
    evaluate(f);
  };
}

function ifStatement(env: Env, node: ast.If): Exec {
  const test = condition(env, node.test);
  const body = block(env, node.body);
  const orelse = block(env, node.orelse);
  if (suspends(env, [node])) {
    const taken = env.temporary();
    return (f) => ((f.resuming ? f.slots[taken] : (f.slots[taken] = test.holds(f))) ? body(f) : orelse(f));
  }
  return orelse === NOTHING
    ? (f) => (test.holds(f) ? body(f) : undefined)
    : (f) => (test.holds(f) ? body(f) : orelse(f));
}
