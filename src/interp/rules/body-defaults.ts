/** The rule of `fresh-body` and `=>`: a default is evaluated in the function's own frame, before its body. */
import type { DefaultSite } from "../../binding/sites.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/values/object.ts";
import type { Spot } from "../environment/env.ts";
import { expression } from "../expressions/expression.ts";
import type { Eval } from "../frame.ts";
import type { Code } from "../functions/code.ts";
import { Deferred, type DefaultSource } from "../functions/default-source.ts";
import { enter, type PyFunction } from "../functions/function.ts";
import { reportingFailure } from "../observer.ts";

/** A default's node is built at its first use. Slots grow on demand, so it may take more of them. */
function evaluator(code: Code, site: DefaultSite): Eval {
  const known = code.bodyDefaults.get(site);
  if (known) return known;
  const evaluate = reportingFailure(
    code.unit,
    site,
    expression(code.prepare(), site.node.value),
    (f) => f.caller.at,
  );
  const { observer } = code.unit;
  const observed: Eval = (f) => {
    const value = evaluate(f);
    observer?.event({ action: "evaluated", site, value, at: f.caller.at as Spot | undefined });
    return value;
  };
  code.bodyDefaults.set(site, observer ? observed : evaluate);
  return observer ? observed : evaluate;
}

export function isBodyDefaultOf(fn: PyFunction, site: DefaultSite): boolean {
  return fn.code.parameters.list.some((param) => param.default === site.node);
}

/** Evaluated any other way than by a call of its function, the default finds no locals. */
export function bodyDefault(fn: PyFunction, site: DefaultSite): DefaultSource {
  const alone = (): Value => {
    const evaluate = evaluator(fn.code, site);
    return enter(fn.code.unit.rt, fn, [], (f) => (fn.code.prologue?.(f), evaluate(f)));
  };
  return new Deferred(site.source.slice(site.span), alone, site).source;
}

/** `pending` gives the defaults that are still to evaluate, by parameter index. */
export function enterWithBodyDefaults(
  rt: Runtime,
  fn: PyFunction,
  slots: unknown[],
  pending: ReadonlyMap<number, DefaultSite>,
): Value {
  const { code } = fn;
  const env = code.prepare();
  return enter(rt, fn, slots, (f) => {
    code.prologue?.(f);
    for (const [index, site] of pending) {
      env.lookup(code.parameters.names[index], "own").store(env.spot(site.span))(f, evaluator(code, site)(f));
    }
    return code.body(f);
  });
}
