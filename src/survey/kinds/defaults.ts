import { switches } from "../../binding/policy.ts";
import type { DefaultRule } from "../../binding/rules.ts";
import { isDecorated, lineage, memberOf } from "../code/classes.ts";
import { isStandardStream } from "../code/library.ts";
import type { Module } from "../code/module.ts";
import { isMutable } from "../code/values.ts";
import { matters, type Assessment, type Judgement } from "./judgement.ts";
import { judgeSharing, traceDefault, type DefaultUse } from "./shared-default.ts";
import { judgeAlias, judgeStaleness, namesRead } from "./stale-default.ts";

export function assessDefaults(module: Module): Assessment[] {
  const locals = new Set(module.functions.flatMap((node) => [...module.scopeOf(node).bound]));
  return module.functions.flatMap((owner) =>
    owner.params.flatMap((param): Assessment[] => {
      const site = param.default && module.program.defaultSites.get(param.default);
      if (!site) return [];
      if (site.node.marker && site.node.marker !== "once")
        return [{ site, judgements: [], couldChange: () => false }];
      const use = traceDefault(module, owner, param, site.node);
      const sharing = judgeSharing(use);
      const staleness = judgeStaleness(use);
      const alias = sharing?.verdict === "bites" ? undefined : judgeAlias(use);
      const facts = { use, sharing, staleness, alias, locals };
      return [
        {
          site,
          judgements: [sharing, staleness, alias].filter((each) => each !== undefined),
          couldChange: (rules) => switches(rules, site) && couldChange(rules.default, facts),
        },
      ];
    }),
  );
}

interface Facts {
  readonly use: DefaultUse;
  readonly sharing?: Judgement;
  readonly staleness?: Judgement;
  readonly alias?: Judgement;
  /** The names that any function of the file has as a local, and so might lend to a callee. */
  readonly locals: ReadonlySet<string>;
}

function couldChange(rule: DefaultRule, { use, sharing, staleness, alias, locals }: Facts): boolean {
  if (rule.atCall === "reuse") return false;
  if (rule.atCall !== "evaluate") return showsCopying(use, rule.atCall === "deep-copy");
  const { module, owner, written, value } = use;
  if (rule.atDefinition === "keep-if-hashable" && (isHashable(use) || (alias && !sharing && !staleness)))
    return false;
  const isRemade = !value.from && (matters(sharing) || value.type === "sentinel");
  if (isRemade || staleness || alias) return true;
  const variables = namesRead(module, written.value).map((name) => module.variableOf(name));
  if (rule.scope === "defining") return false;
  if (rule.scope === "body") {
    return variables.some(
      ({ name, scope }) => module.scopeOf(owner).bound.has(name) || scope.kind === "class",
    );
  }
  const losesScope = rule.atDefinition !== "keep-as-fallback" && variables.some(({ scope }) => scope.parent);
  return losesScope || variables.some(({ name }) => locals.has(name));
}

/** Whether the function could tell a copy of its default from the default. A stream cannot be copied at all. */
function showsCopying({ module, written, value, effects }: DefaultUse, isDeep: boolean): boolean {
  if (isStandardStream(module.pathOf(written.value))) return true;
  if (value.type === "tuple" && !(isDeep && isMutable(module, value))) return false;
  const isCalled = ({ node }: (typeof effects)[number]): boolean =>
    node.kind === "Call" && node.func.kind === "Name" && module.soleWrite(node.func)?.how === "parameter";
  return effects.some(
    (effect) => effect.kind !== "read" && (isDeep || !effect.held.isPart) && !isCalled(effect),
  );
}

function isHashable({ module, written, value }: DefaultUse): boolean {
  const { type, cls } = value;
  if (cls) return !isDecorated(cls, "dataclass") && !memberOf(module, lineage(module, cls), "__eq__");
  if (type === "tuple") return !isMutable(module, value);
  return type === "constant" || type === "sentinel" || isStandardStream(module.pathOf(written.value));
}
