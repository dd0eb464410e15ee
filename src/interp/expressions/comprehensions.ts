/** Comprehensions and generator expressions are built from the same nodes as `for` and `if` statements. */
import { resolved } from "../../binding/program.ts";
import type * as ast from "../../parser/ast.ts";
import { checkLength } from "../../runtime/bounds.ts";
import { PyDict } from "../../runtime/values/dict.ts";
import type { PyIterator } from "../../runtime/values/iterator.ts";
import type { Value } from "../../runtime/values/object.ts";
import { PyList } from "../../runtime/values/sequences.ts";
import { PySet } from "../../runtime/values/set.ts";
import { Step } from "../environment/access.ts";
import type { Env } from "../environment/env.ts";
import type { Eval, Exec, Frame } from "../frame.ts";
import { closure } from "../functions/closure.ts";
import { generatorBody, type PyGenerator } from "../functions/generator.ts";
import { forLoop, iteratorNode } from "../statements/loops.ts";
import { yieldValue } from "../statements/yields.ts";
import { condition } from "./conditions.ts";
import { expression, operand, unsupported } from "./expression.ts";

export function comprehension(env: Env, node: ast.Comprehension): Eval {
  const scope = resolved(env.unit.program.scopes, node);
  if (scope.isAsync) return unsupported(env, node, "async comprehensions");
  const start = iteratorNode(env, node.generators[0].iter);

  if (node.kind === "GeneratorExp") {
    // The scope's variables take the first slots, and the first iterator the one after them.
    const slot = scope.bound.size;
    const build = (inner: Env): Exec => {
      inner.temporary();
      return generatorBody(
        clauses(
          inner,
          node,
          0,
          (f) => f.slots[slot] as PyIterator,
          () => yieldValue(inner, node.elt, node.elt),
        ),
      );
    };
    const { make } = closure(env.spot(node), { scope, qualname: env.qualify(scope.name), build });
    return (f) => {
      const iterator = start(f);
      const generator = make(f).invoke(env.rt) as PyGenerator;
      generator.frame.slots[slot] = iterator;
      return generator;
    };
  }

  const inner = env.inline(scope);
  const [source, result] = [inner.temporary(), inner.temporary()];
  const enter = inner.enter(false);
  const loop = clauses(
    inner,
    node,
    0,
    (f) => f.slots[source] as PyIterator,
    () => collector(inner, node, result),
  );
  const { kind } = node;
  return (f) => {
    f.slots[source] = start(f);
    const collected = kind === "ListComp" ? new PyList([]) : kind === "SetComp" ? new PySet() : new PyDict();
    f.slots[result] = collected;
    enter?.(f);
    loop(f);
    return collected;
  };
}

function clauses(
  env: Env,
  node: ast.Comprehension,
  index: number,
  start: (f: Frame) => PyIterator,
  last: () => Exec,
): Exec {
  const clause = node.generators[index];
  return forLoop(env, clause, start, () => {
    const tests = clause.ifs.map((test) => condition(env, test));
    const next = node.generators.at(index + 1);
    const innermost = next ? clauses(env, node, index + 1, iteratorNode(env, next.iter), last) : last();
    return new Step(
      tests.reduceRight<Exec>(
        (body, test) => (f) => (f.resuming === true || test.holds(f) ? body(f) : undefined),
        innermost,
      ),
    );
  });
}

function collector(env: Env, node: ast.Comprehension, result: number): Exec {
  const { rt } = env;
  const spot = env.spot(node);
  const keyOf = node.key && expression(env, node.key);
  const element = operand(env, node.elt);
  if (node.kind === "ListComp") {
    return (f) => {
      checkLength((f.slots[result] as PyList).items.push(element.get(f)));
    };
  }
  return (f) => {
    const key = keyOf?.(f) as Value;
    const value = element.get(f);
    f.at = spot;
    if (keyOf) (f.slots[result] as PyDict).set(rt, key, value);
    else (f.slots[result] as PySet).add(rt, value);
  };
}
