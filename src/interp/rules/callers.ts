/** The rule of `dynamic` and `caller`: a name is first looked for among the calling functions' locals. */
import { SELF_NAMES } from "../../binding/program.ts";
import type { Activation } from "../../runtime/values/exception.ts";
import type { Value } from "../../runtime/values/object.ts";
import { WrappedVariable } from "../environment/variables.ts";
import { Frame } from "../frame.ts";

export class CallersVariable extends WrappedVariable {
  peek(f: Frame): Value | undefined {
    const supplier = findSupplier(f, this.name);
    return supplier ? plainLocal(supplier, this.name) : this.inner.peek(f);
  }
}

/** The nearest caller that has a bound local of this name. */
export function findSupplier(callee: Activation, name: string): Frame | undefined {
  for (let frame = callee.caller; frame instanceof Frame; frame = frame.caller) {
    if (plainLocal(frame, name) !== undefined) return frame;
  }
  return undefined;
}

function plainLocal(frame: Frame, name: string): Value | undefined {
  const { code } = frame.fn;
  const { scope } = code.blueprint;
  if (scope.kind !== "function" || !scope.bound.has(name) || code.unit.isLibrary) return undefined;
  return scope.statics.has(name) || SELF_NAMES.has(name)
    ? undefined
    : code.prepare().variables.get(name)?.peek(frame);
}
