/** Following a value into calls: as an argument, and as the object whose method is called. */
import type * as ast from "../../parser/ast.ts";
import {
  calleeOf,
  classNamed,
  isDecorated,
  isStub,
  lineage,
  methodOf,
  parameterFor,
} from "../code/classes.ts";
import { CALLBACK_KEYWORD, containerMethod, functionUse, methodUse } from "../code/library.ts";
import { keyOf, lastName } from "../code/module.ts";
import { isContainer, valueOf } from "../code/values.ts";
import { copyOf, elementOf, fieldOf, isBare, isClosure, itemOf, unsure, wrapped, type Held } from "./fate.ts";
import type { Tracer } from "./tracer.ts";
import { followVariable, put } from "./variables.ts";

const MAX_CALL_DEPTH = 5;

function enter(
  tracer: Tracer,
  call: ast.Call,
  callee: ast.FunctionNode,
  param: ast.Parameter,
  held: Held,
): void {
  const { module } = tracer;
  let depth = 0;
  for (let { frame } = held; frame; frame = frame.caller, depth++) if (frame.call === call) return;
  if (depth >= MAX_CALL_DEPTH || isStub(callee)) return tracer.note("passed", call, held);
  const frame = { call, callee, caller: held.frame };
  followVariable(tracer, module.parameterOf(callee, param), undefined, { ...held, frame });
  const { isGenerator, isAsync } = module.scopeOf(callee);
  if (isClosure(held) && (isGenerator || isAsync)) tracer.follow(call, { ...held, wrappers: [] });
}

function useOf({ module }: Tracer, func: ast.Expr): ReturnType<typeof functionUse | typeof methodUse> {
  // `wraps(f)(g)` and `@lru_cache(9)` do to a function what their names say.
  const named = func.kind === "Call" ? func.func : func;
  const use = functionUse(module.pathOf(named));
  if (use || named.kind !== "Attribute") return use;
  const byName = methodUse(named.attr);
  // `numpy.append(a, x)` is a module's function, and no container's method.
  const isOfModule = module.soleWrite(named.value)?.node.kind === "Import";
  return isOfModule && (byName === "inserts" || byName === "merges") ? undefined : byName;
}

export function decorate(tracer: Tracer, decorator: ast.Expr, held: Held): void {
  const use = useOf(tracer, decorator);
  if (use !== "wraps")
    tracer.note(use === "keeps" || use === "inserts" ? "stored" : "passed", decorator, held);
}

export function passArgument(tracer: Tracer, call: ast.Call, argument: ast.Expr, held: Held): void {
  const { module } = tracer;
  const { func } = call;
  const keyword = call.keywords.find(({ value }) => value === argument);
  if (keyword && !keyword.name) {
    tracer.note("read", call, held);
    const item = itemOf(module, held);
    return (
      item &&
      (module.pathOf(func) === "dict"
        ? tracer.follow(call, copyOf(module, held))
        : tracer.note("passed", call, item))
    );
  }
  const callee = calleeOf(module, func);
  const param = callee && parameterFor(callee, call, argument);
  if (callee && param) return enter(tracer, call, callee.node, param, held);
  if (callee) {
    const rest = callee.node.params.find(({ kind }) => kind === (keyword ? "var-keyword" : "var-positional"));
    if (!rest || call.args.some(({ kind }) => kind === "Starred")) return tracer.note("passed", call, held);
    const slot = { in: keyword ? "mapping" : "sequence", key: keyword?.name } as const;
    return enter(tracer, call, callee.node, rest, wrapped(keyword ? held : unsure(held), slot));
  }
  const cls = classNamed(module, func);
  if (cls && isDecorated(cls, "dataclass")) {
    return tracer.follow(call, wrapped(held, { in: "attribute", key: keyword?.name }));
  }
  if (!passToKnown(tracer, call, call.args.indexOf(argument), keyword?.name, held)) {
    const isCallback =
      isClosure(held) &&
      CALLBACK_KEYWORD.test(keyword?.name ?? "") &&
      /^[A-Z]|^config|button$/.test(lastName(func));
    tracer.note(isCallback ? "stored" : "passed", call, held);
  }
}

/** Says whether the library's tables know what the call does with this argument. */
function passToKnown(
  tracer: Tracer,
  call: ast.Call,
  index: number,
  keyword: string | undefined,
  held: Held,
): boolean {
  const { module } = tracer;
  const { func, args } = call;
  const name = lastName(func);
  const isMethod = func.kind === "Attribute" && !functionUse(module.pathOf(func));
  const gives = (result: Held | undefined): true => {
    tracer.note("read", call, held);
    tracer.follow(call, result);
    return true;
  };
  const isFallback = isMethod ? /^(get|pop)$/.test(name) && index === 1 : name === "getattr" && index === 2;
  if (isFallback || keyword === "default" || (name === "next" && index === 1)) {
    return (isFallback || useOf(tracer, func) === "picks") && gives(held);
  }
  const use = useOf(tracer, func);
  const element = elementOf(module, held);
  switch (use) {
    case undefined:
      return false;
    case "reads":
      if (held.value.type === "object" && !held.value.cls) return false;
      return gives(name === "sum" ? copyOf(module, held) : undefined);
    case "forwards":
      return gives(held);
    case "copies":
      if (keyword && /dict$/i.test(name)) return gives(wrapped(held, { in: "mapping", key: keyword }));
      if (held.value.type === "object" && isBare(held) && name !== "copy") return false;
      return gives(/dict$|^copy$/i.test(name) ? copyOf(module, held) : element && wrapped(element));
    case "picks":
      if (name !== "next" || isClosure(held) || !isBare(held))
        return gives(args.length > 1 && /^m/.test(name) && !keyword ? held : element);
      tracer.note("changed", call, held);
      return true;
    case "defers":
    case "pairs": {
      if (isClosure(held) && isBare(held)) return gives(held);
      if (name === "map" && element) tracer.note("passed", call, element);
      const item =
        element && use === "pairs"
          ? wrapped(element, { in: "sequence", key: name === "zip" ? index : 1 })
          : element;
      return gives(item && wrapped(item));
    }
    case "wraps":
      return isClosure(held) && gives({ ...held, wrappers: [] });
    case "identifies":
      tracer.note("identified", call, held);
      return true;
    case "keeps":
    case "schedules":
      if (!isClosure(held)) return false;
      tracer.note(use === "keeps" ? "stored" : "scheduled", call, held);
      return use === "keeps" || gives({ ...held, wrappers: [], value: { type: "closure" } });
    case "changes":
    case "inserts":
    case "merges": {
      const holder = isMethod ? func.value : args.at(0);
      if (!holder || (!isMethod && index === 0)) {
        tracer.change(call, held, use === "inserts");
        return true;
      }
      const isKeyed = name === "update" || name === "setdefault";
      const item = use === "merges" && !keyword ? itemOf(module, held) : held;
      // `add`, `put` and `insert` are also the names of much that is no container.
      const isSure =
        !isMethod ||
        /^(append|setdefault|extend|update)/.test(name) ||
        isClosure(held) ||
        isContainer(valueOf(module, holder));
      put(tracer, holder, call, item && !isSure ? unsure(item) : item, {
        in: name === "setattr" ? "attribute" : isKeyed ? "mapping" : "sequence",
      });
      return gives(name === "setdefault" ? held : undefined);
    }
  }
}

/** The value is the `x` of `x.name`. */
export function takeAttribute(tracer: Tracer, node: ast.Attribute, held: Held): void {
  const { module } = tracer;
  if (module.isWritten(node)) return tracer.change(node, held, true);
  const call = module.callOf(node);
  if (held.wrappers.at(-1)?.in === "attribute") {
    if (call) tracer.note("passed", call, held);
    return tracer.follow(node, fieldOf(module, held, node.attr));
  }
  if (isClosure(held) && isBare(held)) return useClosure(tracer, node, call, held);
  const { cls } = held.value;
  const method = cls && isBare(held) ? methodOf(module, lineage(module, cls), node.attr) : undefined;
  if (method && call && method.params.length > 0 && method.decorators.length === 0) {
    return enter(tracer, call, method, method.params[0], held);
  }
  if (call && !method) return callMethod(tracer, node.attr, call, held);
  if (method || containerMethod(node.attr) === "grows" || containerMethod(node.attr) === "shrinks") {
    return takeBoundMethod(tracer, node, held);
  }
  tracer.note("read", node, held);
  if (!isContainer(held.value)) tracer.follow(node, fieldOf(module, held, node.attr));
}

/** `add = items.append` changes the list if `add` is called. */
function takeBoundMethod(tracer: Tracer, node: ast.Attribute, held: Held): void {
  const { module } = tracer;
  const parent = module.parent(node);
  const target = parent?.kind === "Assign" ? parent.targets[0] : undefined;
  const uses = target?.kind === "Name" && isContainer(held.value) ? module.variableOf(target).reads : [];
  const call = uses.map((read) => module.callOf(read)).find(Boolean);
  if (call) callMethod(tracer, node.attr, call, held);
  else tracer.note("passed", node, held);
}

function useClosure(tracer: Tracer, node: ast.Attribute, call: ast.Call | undefined, held: Held): void {
  if (!call)
    return /^__(name|qualname|doc)__$/.test(node.attr) ? undefined : tracer.follow(node, unsure(held));
  if (node.attr === "start") tracer.note("scheduled", call, held);
  else tracer.note(/^(join|result|get|wait)$/.test(node.attr) ? "awaited" : "read", call, held);
  if (held.value.givesClosure) tracer.follow(call, unsure(held));
}

function callMethod(tracer: Tracer, name: string, call: ast.Call, held: Held): void {
  const { module } = tracer;
  const effect = containerMethod(name);
  const isKnown = !isBare(held) || isContainer(held.value) || held.value.type === "tuple";
  const isDiscarded = module.parent(call)?.kind === "Expr";
  if (effect === "grows" || effect === "shrinks") {
    // On an object of unknown type, `a.add(b)` is a change only if nothing wants its result.
    const isSure = isKnown || isDiscarded || /^(pop|setdefault)/.test(name);
    tracer.change(call, isSure ? held : unsure(held), effect === "grows");
  } else if (effect) tracer.note("read", call, held);
  else {
    const isWrite = held.value.type === "object" && !held.value.from && /^write(lines)?$/.test(name);
    return tracer.note(isWrite ? "changed" : "passed", call, held);
  }
  if (/^(get|pop|popleft|setdefault|__getitem__)$/.test(name)) {
    return tracer.follow(call, itemOf(module, held, keyOf(call.args.at(0))));
  }
  if (name === "copy") return tracer.follow(call, copyOf(module, held));
  const item = itemOf(module, held);
  if (!item) return;
  const pair = wrapped(item, { in: "sequence", key: 1 });
  if (name === "popitem") tracer.follow(call, pair);
  else if (effect === "gives") tracer.follow(call, wrapped(name === "items" ? pair : item));
}
