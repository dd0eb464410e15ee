import type * as ast from "../parser/ast.ts";
import { FRESH, FRESH_BODY, PYTHON, type DefaultRule, type NameRule, type Rules } from "./rules.ts";
import { isEmptyDisplay, type DefaultSite, type Site } from "./sites.ts";

const MARKED: Readonly<Record<ast.Marker, DefaultRule>> = {
  fresh: FRESH,
  once: PYTHON.default,
  arrow: FRESH_BODY,
};

/** Whether these rules make this site behave other than it does under `late`. */
export function switches(rules: Rules, site: Site): boolean {
  switch (site.kind) {
    case "name":
      return rules.name.lookup !== "late";
    case "attribute":
      return rules.attribute.perInstance;
    case "loop":
      return rules.loop.own === "assigned" || (rules.loop.own === "targets" && site.isTarget);
    case "default": {
      const rule = rules.default;
      if (site.node.marker || rule.atCall === "reuse") return false;
      return rule.atCall !== "evaluate" || !rule.onlyEmptyDisplays || isEmptyDisplay(site.node.value);
    }
  }
}

/** Answers the interpreter's one question about bindings: which rule holds at this site, in this run? */
export class Policy {
  constructor(
    private readonly rules: Rules,
    /** If given, all other sites behave as in Python. */
    private readonly only?: ReadonlySet<Site>,
    /** Every site that was asked about. The rule of any other site cannot have affected the run. */
    readonly reached = new Set<Site>(),
    private readonly forcedNameRule?: NameRule,
  ) {}

  isSwitched(site: Site): boolean {
    this.reached.add(site);
    return (this.only?.has(site) ?? true) && switches(this.rules, site);
  }

  nameRule(site: Site): NameRule {
    return this.forcedNameRule ?? (this.isSwitched(site) ? this.rules : PYTHON).name;
  }

  defaultRule(site: DefaultSite): DefaultRule {
    return site.node.marker
      ? MARKED[site.node.marker]
      : (this.isSwitched(site) ? this.rules : PYTHON).default;
  }

  /** This policy, but with one rule for all names. */
  withNameRule(rule: NameRule): Policy {
    return new Policy(this.rules, this.only, this.reached, rule);
  }
}
