/** The built-ins that look at the calling code, or run more of it. */
import { Source } from "../../lexer/source.ts";
import { SourceError } from "../../lexer/syntax-error.ts";
import { Unsupported } from "../../runtime/halt.ts";
import { nativeFunctions } from "../../runtime/native.ts";
import { callMethod, findAttribute } from "../../runtime/protocols/attributes.ts";
import { call, callSpecial } from "../../runtime/protocols/call.ts";
import { toAttributeName, toText } from "../../runtime/protocols/convert.ts";
import { mappingPairs } from "../../runtime/protocols/items.ts";
import { toArray } from "../../runtime/protocols/iteration.ts";
import { sortItems } from "../../runtime/protocols/sort.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { PyDict } from "../../runtime/values/dict.ts";
import { typeError } from "../../runtime/values/exception.ts";
import type { Value } from "../../runtime/values/object.ts";
import { asStr, bytesType, hasType, typeName, typeOf } from "../../runtime/values/scalars.ts";
import { PyList } from "../../runtime/values/sequences.ts";
import { Env } from "../environment/env.ts";
import { expression } from "../expressions/expression.ts";
import { Frame } from "../frame.ts";
import { Code } from "../functions/code.ts";
import { PyFunction } from "../functions/function.ts";
import { cellOf, variablesOf } from "../functions/inspect.ts";
import { overNamespace, underDeftime } from "../functions/rebuild.ts";
import { moduleBody } from "../statements/statement.ts";
import { syntaxException } from "../syntax-exception.ts";
import { builtinsOf } from "../unit.ts";
import { freeVariables } from "./code-type.ts";

function callingFrame(rt: Runtime): Frame {
  if (rt.frame instanceof Frame) return rt.frame;
  throw typeError("there is no running code to look at");
}

/** A function's `locals()` is one dict for the whole call, so it keeps the names that `exec` adds. */
const snapshots = new WeakMap<Frame, PyDict>();

function snapshotOf(frame: Frame, env: Env): PyDict {
  if (env.parent) return env.named.scope.kind === "module" ? env.unit.globals.copy() : new PyDict();
  const snapshot = snapshots.get(frame) ?? new PyDict();
  snapshots.set(frame, snapshot);
  for (const [name, variable] of env.variables)
    if (variable.peek(frame) === undefined) snapshot.deleteName(name);
  return snapshot;
}

/** The live namespace of a module or class body. For a function, a copy that is brought up to date. */
export function localsOf(frame: Frame, env = frame.at?.env ?? frame.fn.code.prepare()): Value {
  const { code } = frame.fn;
  if (env.namespace !== undefined) return frame.slots[env.namespace] as Value;
  if (env.scope.kind === "module") return code.unit.globals;
  const locals = snapshotOf(frame, env);
  for (const [name, value] of variablesOf(frame, env)) locals.setName(name, value);
  for (const name of freeVariables(code)) {
    const value = cellOf(frame.fn, name).read();
    if (value !== undefined) locals.setName(name, value);
  }
  return locals;
}

function runText(rt: Runtime, mode: "eval" | "exec", given: Value, globals: Value, locals: Value): Value {
  const frame = callingFrame(rt);
  const namespace = globals ?? frame.fn.code.unit.globals;
  if (!(namespace instanceof PyDict)) {
    throw typeError(
      mode === "eval" ? "globals must be a dict" : `exec() globals must be a dict, not ${typeName(globals)}`,
    );
  }
  if (locals !== null && typeOf(locals).lookup("__getitem__") === undefined) {
    throw typeError(`locals must be a mapping${mode === "eval" ? "" : ` or None, not ${typeName(locals)}`}`);
  }
  if (given instanceof Code) return call(rt, overNamespace(given, namespace, new Map()), []);
  const text = asStr(hasType(given, bytesType) ? callMethod(rt, given, "decode") : given);
  if (text === undefined) throw typeError(`${mode}() arg 1 must be a string, bytes or code object`);
  if (namespace.getName("__builtins__") === undefined)
    namespace.setName("__builtins__", builtinsOf(frame.fn.code.unit));
  const mapping = locals ?? globals ?? localsOf(frame);
  try {
    const outer = frame.fn.code.unit;
    const source = new Source("<string>", mode === "eval" ? text.replace(/^[ \t]+/, "") : text);
    const program = outer.rt.programs.get(source);
    const [first] = program.body;
    const value = program.body.length === 1 && first.kind === "Expr" ? first.value : undefined;
    if (mode === "eval" && !value)
      throw new SourceError("invalid syntax", source, first ?? { start: 0, end: 0 });
    const unit = { ...outer, program, globals: namespace, echoes: false };
    const build: Code["blueprint"]["build"] = (env) =>
      mode === "eval" && value ? expression(env, value) : moduleBody(env);
    const code = new Code(
      unit,
      { scope: program.scope, qualname: "", build },
      [],
      undefined,
      mapping !== namespace,
    );
    return new PyFunction(code, []).invoke(rt, mapping === namespace ? undefined : mapping);
  } catch (thrown) {
    throw thrown instanceof SourceError ? syntaxException(thrown, thrown.reason) : thrown;
  }
}

export const NAMESPACE_BUILTINS = nativeFunctions({
  "globals()": (rt) => callingFrame(rt).fn.code.unit.globals,
  "locals()": (rt) => localsOf(callingFrame(rt)),
  "vars(object?)": (rt, object?: Value) => {
    const namespace =
      object === undefined ? localsOf(callingFrame(rt)) : findAttribute(rt, object, "__dict__");
    if (namespace === undefined) throw typeError("vars() argument must have __dict__ attribute");
    return namespace;
  },
  "dir(object?)": (rt, object?: Value) => {
    const names =
      object === undefined
        ? (mappingPairs(rt, localsOf(callingFrame(rt))) ?? []).map(([name]) => name)
        : toArray(rt, callSpecial(rt, object, "__dir__") as Value);
    return new PyList(sortItems(rt, names));
  },
  "eval(source, /, globals?, locals?)": (rt, source, globals = null, locals = null) =>
    runText(rt, "eval", source, globals, locals),
  "exec(source, /, globals?, locals?)": (rt, source, globals = null, locals = null) =>
    void runText(rt, "exec", source, globals, locals),
  "__import__(/, name, globals?, locals?, fromlist?, level?)": (
    rt,
    name,
    _globals,
    _locals,
    members = null,
    level = 0,
  ) => {
    if (level !== 0) throw new Unsupported("a relative __import__");
    const { unit } = callingFrame(rt).fn.code;
    const path = toText(name, "__import__() argument 1");
    const wanted = members === null ? [] : toArray(rt, members).map(toAttributeName);
    const module = unit.rt.importer.load(path, unit, wanted);
    return wanted.length > 0 ? module : unit.rt.importer.load(path.split(".")[0], unit);
  },
  "deftime(function)": (_rt, fn) => {
    if (fn instanceof PyFunction) return underDeftime(fn);
    throw typeError(`deftime() argument must be a function, not ${typeName(fn)}`);
  },
});
