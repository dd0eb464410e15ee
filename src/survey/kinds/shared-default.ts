import { contains } from "../../lexer/source.ts";
import type * as ast from "../../parser/ast.ts";
import { calleeOf, parameterFor, receiverOf } from "../code/classes.ts";
import { isDottedName, lastName, type Module } from "../code/module.ts";
import { type Node } from "../code/outline.ts";
import { inUse, isMutable, valueOf, type Value } from "../code/values.ts";
import { holding, isBare, originOf, type Effect } from "../fate/fate.ts";
import { Tracer } from "../fate/tracer.ts";
import type { Verdict } from "../finding.ts";
import { isNamedAsCache, isRestored, isUsedAsCache, isUsedAsCell } from "./intent.ts";
import { doubt, having, quote, sure, type Judgement } from "./judgement.ts";

/** A default, with what is known of its value and of what becomes of that. */
export interface DefaultUse {
  readonly module: Module;
  readonly owner: ast.FunctionNode;
  readonly param: ast.Parameter;
  readonly written: ast.Default;
  readonly value: Value;
  readonly effects: readonly Effect[];
}

export function traceDefault(
  module: Module,
  owner: ast.FunctionNode,
  param: ast.Parameter,
  written: ast.Default,
): DefaultUse {
  const value = valueOf(module, written.value);
  const trace = (given: Value): Effect[] => {
    const tracer = new Tracer(module);
    if (value.type !== "constant") tracer.followParameter(owner, param, holding(given));
    return tracer.effects;
  };
  const use = { module, owner, param, written, value, effects: [] };
  // An empty default stays empty unless something fills it, so branches that need items are at first left out.
  const isEmpty = value.isEmpty && (!value.from || usesElsewhere(use).every(({ kind }) => kind === "read"));
  const effects = trace(isEmpty ? value : inUse(value));
  return {
    ...use,
    effects: isEmpty && having(effects, "changed").length > 0 ? trace(inUse(value)) : effects,
  };
}

/** What happens to a named default by way of its variable, and not of a parameter. */
function usesElsewhere({ module, value }: DefaultUse): Effect[] {
  const tracer = new Tracer(module);
  for (const read of value.from?.reads ?? []) {
    const parent = module.parent(read);
    if (parent?.kind !== "FunctionDef") tracer.follow(read, holding(inUse(value)));
  }
  return tracer.effects;
}

function judged(verdict: Verdict, evidence: Node | ast.Default, message: string): Judgement {
  return { kind: "shared-default", verdict, evidence, message };
}

export function judgeSharing(use: DefaultUse): Judgement | undefined {
  const { module, param, written, value, effects } = use;
  const subject = `\`${param.name}\`'s default`;
  const change = sure(having(effects, "changed")).at(0);
  if (change) return judgeChange(use, change, subject);
  if (!isMutable(module, value)) return undefined;
  const escapes = sure(having(effects, "returned", "yielded", "stored"));
  const [escape] = escapes.toSorted((a, b) => Number(a.held.isPart) - Number(b.held.isPart));
  if (escape && !isPinned(use)) return judgeEscape(use, escapes, subject);
  const open = effects.find(({ kind }) => kind !== "read" && (kind !== "identified" || !value.from));
  if (open)
    return judged("unknown", originOf(open), `${subject} is shared by all calls, and ${doubt(open)}.`);
  const inspection = module
    .attributesNamed("__defaults__")
    .find((node) => calleeOf(module, node.value)?.node === use.owner);
  if (inspection) return judged("unknown", inspection, `${subject} can be reached through \`__defaults__\`.`);
  return judged("harmless", effects.at(0)?.node ?? written, `${subject} is only read or copied.`);
}

/** `seen=seen`, or a variable of the function round it: the default hands over an object that has another owner. */
function isPinned({ param, written, value }: DefaultUse): boolean {
  if (!isDottedName(written.value)) return false;
  return (
    lastName(written.value) === param.name ||
    (!!value.from?.scope.parent && value.from.scope.kind !== "class")
  );
}

function judgeChange(use: DefaultUse, change: Effect, subject: string): Judgement {
  const { module, written, value, effects } = use;
  const { node } = change;
  const purpose = purposeOf(use);
  if (purpose) return judged("relied-on", node, `${subject} ${purpose}.`);
  if (isRestored(module, effects)) {
    return judged("unknown", node, `${subject} is changed, but what is added seems to be taken out again.`);
  }
  if (isCalledOnce(use)) {
    return judged(
      "unknown",
      node,
      `${subject} is changed, but each definition seems to be called only once.`,
    );
  }
  const isForeign =
    value.type === "unknown" &&
    (written.value.kind !== "Call" || /^(globals|locals|vars)$/.test(lastName(written.value))) &&
    !value.from?.writes.some(({ how }) => how === "assign");
  if (isForeign)
    return judged("unknown", node, `${subject} is changed, and the survey cannot see whose it is.`);
  const what = change.held.isPart ? `Something inside ${subject}` : subject;
  const message = value.from
    ? `${what} is changed, and with it \`${value.from.name}\`, for every later call.`
    : `${what} is made once and then changed, so each call sees what earlier calls left in it.`;
  return judged("bites", node, message);
}

/** Why the function wants one object for all calls, if the text shows that it does. */
function purposeOf(use: DefaultUse): string | undefined {
  const { module, param, written, value, effects } = use;
  if (written.marker) return "is marked to be evaluated once";
  if (isPinned(use))
    return `hands ${quote(module, written.value)} to the function, which is meant to change it`;

  const isHandedOut = having(effects, "returned", "yielded", "stored").some(({ held }) => !held.isPart);
  // What is handed out and never consulted is a result, whatever it is called.
  const isResult = isHandedOut && having(effects, "read").length === 0;
  const isNamed = !isResult && [param.name, lastName(written.value)].some(isNamedAsCache);
  if (isNamed && !(isPassedOnByItself(use) && !isUsedAsCache(module, value, effects)))
    return "is a cache that lasts from call to call";
  if (isHandedOut) return undefined;
  if (isUsedAsCache(module, value, effects)) return "is a cache that lasts from call to call";
  const isPrivate = param.name.startsWith("_") || isLeftToHelper(use);
  if (isUsedAsCell(value, effects) || (isPrivate && !isPassedOnByItself(use))) {
    return "keeps private state from call to call";
  }
  const isState = having(usesElsewhere(use), "changed").some(({ node }) => module.functionRound(node));
  return isState ? `is ${quote(module, written.value)}, which other functions change too` : undefined;
}

/** The calls of the function that its own name shows. */
function callsOf({ module, owner }: DefaultUse): (ast.Call | undefined)[] {
  if (owner.kind === "Lambda") return [];
  const isMethod = module.scopeAt(owner).kind === "class";
  const uses = isMethod ? module.attributesNamed(owner.name.id) : module.variableOf(owner.name).reads;
  return uses.map((node) => module.callOf(node));
}

function passesArgument({ module, owner, param }: DefaultUse, call: ast.Call): boolean {
  const implicit = module.scopeAt(owner).kind === "class" ? 1 : 0;
  const given = [...call.args, ...call.keywords.map(({ value }) => value)];
  return given.some((argument) => parameterFor({ node: owner, implicit }, call, argument) === param);
}

/** A recursive function that passes the parameter on uses it for one descent, and wants it new for the next. */
function isPassedOnByItself(use: DefaultUse): boolean {
  return callsOf(use).some((call) => call && contains(use.owner, call) && passesArgument(use, call));
}

/** All calls of a helper inside a function are in sight. If none passes the argument, it is the helper's own. */
function isLeftToHelper(use: DefaultUse): boolean {
  const calls = use.module.scopeAt(use.owner).kind === "function" ? callsOf(use) : [];
  return calls.length > 0 && calls.every((call) => call && !passesArgument(use, call));
}

/** A helper inside a function gets a new default each time that the function runs. */
function isCalledOnce(use: DefaultUse): boolean {
  const { module, owner, value } = use;
  if (module.scopeAt(owner).kind !== "function" || value.from) return false;
  const calls = callsOf(use).filter((call) => !call || !contains(owner, call));
  const [call] = calls;
  return (
    calls.length === 1 &&
    !!call &&
    module.scopeAt(call) === module.scopeAt(owner) &&
    module.loopsRound(call).length === 0
  );
}

const READ_ONLY_TYPES = /^(Sequence|Mapping|Collection|Iterable|Container|AbstractSet)$/;

function judgeEscape(use: DefaultUse, escapes: readonly Effect[], subject: string): Judgement {
  const { module, param, written, value } = use;
  const afterwards = escapes.map((escape) => usesOfAttribute(module, escape));
  const later = afterwards.findIndex((uses) => sure(having(uses, "changed")).length > 0);
  const escape = escapes[Math.max(later, 0)];
  const { kind, node, held } = escape;
  if (written.marker || (param.name.startsWith("_") && kind !== "stored")) {
    return judged("relied-on", node, `${subject} is ${kind} as the one object that all calls share.`);
  }
  if (later >= 0) {
    const [change] = sure(having(afterwards[later], "changed"));
    const where = `${quote(module, node)} of every instance that takes it, and line ${module.program.source.line(change.node.start)} changes it`;
    return judged("bites", node, `${subject} is made once and becomes ${where}.`);
  }
  const isGuarded = (each: Effect, at: number): boolean =>
    each.node.kind === "Attribute" &&
    each.node.attr.startsWith("_") &&
    afterwards[at].length > 0 &&
    having(afterwards[at], "returned", "yielded").every((effect) => !isBare(effect.held));
  if (escapes.every(isGuarded)) {
    return judged(
      "unknown",
      node,
      `${subject} is stored in a private attribute, which this file does not change.`,
    );
  }
  if (param.annotation && READ_ONLY_TYPES.test(lastName(param.annotation)) && !held.isPart) {
    return judged(
      "unknown",
      node,
      `${subject} is ${kind}, but its annotation promises that it is only read.`,
    );
  }
  if (held.value.type === "object" && !hasState(module, held.value)) {
    return judged(
      "unknown",
      node,
      `${subject} is ${kind}, and nothing here shows that such an object changes.`,
    );
  }
  if (isCalledOnce(use))
    return judged(
      "unknown",
      node,
      `${subject} is ${kind}, but each definition seems to be called only once.`,
    );
  const what = held.isPart ? `Something inside ${subject}` : subject;
  const shared = value.from ? `\`${value.from.name}\`` : "it for every later call";
  return judged(
    "bites",
    node,
    `${what} is ${kind} without a copy, so whoever changes it there changes ${shared}.`,
  );
}

/** What the file does with `self.name`, once the value is stored there. */
function usesOfAttribute(module: Module, { kind, node, held }: Effect): Effect[] {
  if (kind !== "stored" || node.kind !== "Attribute" || !isBare(held)) return [];
  const cls = receiverOf(module, node.value)?.cls;
  const tracer = new Tracer(module);
  for (const other of module.attributesNamed(node.attr)) {
    const isOwn = !module.isTarget(other) && cls && receiverOf(module, other.value)?.cls === cls;
    if (isOwn) tracer.follow(other, holding(inUse(held.value)));
  }
  return tracer.effects;
}

/** Whether an instance is one that is meant to change. A named one is more often a policy or a marker. */
function hasState(module: Module, value: Value): boolean {
  const { cls, from } = value;
  if (!cls) return true;
  const methods = cls.body
    .filter((node) => node.kind === "FunctionDef")
    .filter(({ params }) => params.length > 0);
  const changesItself = (method: ast.FunctionDef): boolean => {
    const tracer = new Tracer(module);
    tracer.followParameter(method, method.params[0], holding(value));
    return sure(having(tracer.effects, "changed")).length > 0;
  };
  const isSetUp = (method: ast.FunctionDef): boolean =>
    /^__(init|new|post_init|setstate)__$/.test(method.name.id);
  if (methods.some((method) => !isSetUp(method) && changesItself(method))) return true;
  return !from && (methods.some(changesItself) || cls.body.some(({ kind }) => kind === "AnnAssign"));
}
