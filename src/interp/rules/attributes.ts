/** The rule of `fresh-attrs`: each new instance evaluates an unhashable class attribute again, for itself. */
import { resolved } from "../../binding/program.ts";
import type * as ast from "../../parser/ast.ts";
import { setOwnAttribute } from "../../runtime/protocols/attributes.ts";
import { PyObject, PyType, type Value } from "../../runtime/values/object.ts";
import type { Env, Spot } from "../environment/env.ts";
import type { Frame } from "../frame.ts";
import { deferredClosure } from "../functions/closure.ts";
import { reportingFailure } from "../observer.ts";
import { isHashable } from "./hashable.ts";

/** Builds the node that runs once a class exists. `env` is that of the class body. */
export function attributeRule(env: Env, node: ast.ClassDef): (f: Frame, cls: Value) => void {
  const { rt, policy, program, observer } = env.unit;
  const attributes = resolved(program.attributeSites, node)
    .filter((site) => policy.isSwitched(site))
    .map((site) => ({
      site,
      variable: env.lookup(site.name, "own"),
      make: deferredClosure(env, site.value, "late"),
    }));
  return (f, cls) => {
    if (!(cls instanceof PyType) || cls.isBuiltin) return;
    for (const { site, variable, make } of attributes) {
      const shared = variable.peek(f);
      if (shared === undefined || isHashable(rt, shared)) continue;
      const closure = make(f);
      const evaluate = reportingFailure<void>(env.unit, site, () => closure.invoke(rt));
      const initialise = (_rt: unknown, instance: Value): void => {
        if (!(
          instance instanceof PyObject &&
          instance.type.hasDict &&
          instance.type.lookup(site.name) === shared
        ))
          return;
        const value = evaluate();
        setOwnAttribute(instance, site.name, value);
        observer?.event({ action: "evaluated", site, value, at: rt.frame.at as Spot | undefined });
      };
      cls.instanceHooks = [...cls.instanceHooks, initialise];
    }
  };
}
