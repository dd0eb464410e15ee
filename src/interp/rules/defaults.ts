/** The rules for defaults: what the definition does with one, and what a call that omits the argument gets. */
import type { DefaultRule } from "../../binding/rules.ts";
import type { DefaultSite } from "../../binding/sites.ts";
import { deepCopy, shallowCopy } from "../../runtime/protocols/copy.ts";
import { NameError } from "../../runtime/values/exception.ts";
import type { Value } from "../../runtime/values/object.ts";
import type { Env, Spot } from "../environment/env.ts";
import { expression } from "../expressions/expression.ts";
import type { Eval, Frame } from "../frame.ts";
import { deferredClosure } from "../functions/closure.ts";
import { Deferred, DefaultSource, type Default } from "../functions/default-source.ts";
import { reportingFailure, type BindingAction } from "../observer.ts";
import { isHashable } from "./hashable.ts";

export type DefaultMaker = (f: Frame) => Default;

export function reporter(env: Env, site: DefaultSite) {
  const { rt, observer } = env.unit;
  return <Reported extends Value | undefined>(
    action: BindingAction,
    value: Reported,
    at?: Spot,
  ): Reported => {
    observer?.event({ action, site, value, at: at ?? (rt.frame.at as Spot | undefined) });
    return value;
  };
}

/** Builds the node that a definition runs for a default, unless the default is evaluated in the body. */
export function defaultMaker(env: Env, site: DefaultSite, rule: DefaultRule): DefaultMaker {
  const { rt, observer } = env.unit;
  const spot = env.spot(site.span);
  const report = reporter(env, site);
  const atDefinitionNode = (): Eval =>
    reportingFailure(env.unit, site, expression(env, site.node.value), () => spot);
  const atCall = (action: BindingAction, work: () => Value): (() => Value) => {
    if (!observer) return work;
    const watched = reportingFailure<void>(env.unit, site, work);
    return () => report(action, watched());
  };
  const reused = (kept: Value): Default =>
    observer ? new DefaultSource(kept, "kept", () => report("reused", kept)) : kept;

  if (rule.atCall !== "evaluate") {
    const evaluate = atDefinitionNode();
    if (rule.atCall === "reuse")
      return observer ? (f) => reused(report("kept", evaluate(f), spot)) : evaluate;
    const copy = rule.atCall === "copy" ? shallowCopy : deepCopy;
    return (f) => {
      const kept = report("kept", evaluate(f), spot);
      return new DefaultSource(
        kept,
        "copied",
        atCall("copied", () => rt.runningAt(spot, () => copy(rt, kept))),
      );
    };
  }

  const { atDefinition } = rule;
  const evaluate = atDefinition === "nothing" ? undefined : atDefinitionNode();
  const makeClosure = deferredClosure(env, site.node.value, rule.scope === "callers" ? "callers" : "by-rule");
  const text = site.source.slice(site.span);
  return (f) => {
    const first = evaluate?.(f);
    f.at = spot;
    if (first !== undefined && atDefinition === "keep-if-hashable" && isHashable(rt, first)) {
      return reused(report("kept", first, spot));
    }
    report(
      first === undefined ? "deferred" : atDefinition === "keep-as-fallback" ? "kept" : "discarded",
      first,
      spot,
    );
    const closure = makeClosure(f);
    const evaluated = atCall("evaluated", () => closure.invoke(rt));
    if (first === undefined || atDefinition !== "keep-as-fallback")
      return new Deferred(text, evaluated).source;
    return new Deferred(text, () => {
      const value = rt.suppressing(NameError, evaluated);
      return value === undefined ? report("reused", first) : value;
    }).source;
  };
}
