/** Writes a note for each cause, from runs that are watched at just those sites. */
import type { Binding } from "../../binding/binding.ts";
import { Policy } from "../../binding/policy.ts";
import { resolved } from "../../binding/program.ts";
import { PYTHON, type Rules } from "../../binding/rules.ts";
import type { Site } from "../../binding/sites.ts";
import { bySource, causeOf } from "../compare/causes.ts";
import type { Behaviour, Note, Rewrite } from "../compare/comparison.ts";
import { isCutShort } from "../compare/outcomes.ts";
import { code, counted, listed } from "../prose.ts";
import { DEFAULT_BOUNDS, type Bounds } from "../sandbox.ts";
import type { Subject } from "../subject.ts";
import { ATTRIBUTE_STORY } from "./attribute-story.ts";
import { DEFAULT_STORY } from "./default-story.ts";
import { Evidence } from "./evidence.ts";
import { LOOP_STORY } from "./loop-story.ts";
import { NAME_STORY } from "./name-story.ts";
import type { Story, Switched } from "./phrases.ts";
import { Rewriter } from "./rewrites.ts";
import { involves } from "./syntax.ts";

export interface Finding {
  readonly binding: Binding;
  readonly sites: readonly Site[];
}

const STORIES: { readonly [Kind in Site["kind"]]: Story<Extract<Site, { kind: Kind }>> } = {
  default: DEFAULT_STORY,
  name: NAME_STORY,
  loop: LOOP_STORY,
  attribute: ATTRIBUTE_STORY,
};

/** A run that ends in a limit has shown what it does at a site long before. */
const ENDLESS_RUN_MILLISECONDS = 30;
const BINDINGS_NAMED = 3;

export class Narrator {
  private readonly late: Evidence;
  private readonly rewriter: Rewriter;

  /** `sites` are all that notes will be asked for. */
  constructor(
    private readonly subject: Subject,
    sites: readonly Site[],
    private readonly millisecondsLeft: () => number,
  ) {
    this.late = this.watch(PYTHON, sites, this.bounds());
    this.rewriter = new Rewriter(subject, () => this.bounds());
  }

  notes(outcome: Behaviour, findings: readonly Finding[]): Note[] {
    const bounds = (): Bounds => this.bounds(isCutShort(outcome) ? ENDLESS_RUN_MILLISECONDS : Infinity);
    const runs = findings.map(({ binding: { name, rules }, sites }) => ({
      name,
      rules,
      sites,
      evidence: this.watch(rules, sites, bounds()),
    }));
    const rewrites = this.rewrites(outcome, findings);
    return [...new Set(findings.flatMap(({ sites }) => sites))].sort(bySource).map((site) => {
      const own = runs.filter(({ sites }) => sites.includes(site));
      return {
        bindings: own.map(({ name }) => name),
        cause: causeOf(site),
        excerpt: excerptOf(site),
        text: this.tell(site, own),
        rewrite: rewrites.get(site) ?? null,
      };
    });
  }

  /** Each rewrite stands once, under the last of its sites. */
  private rewrites(outcome: Behaviour, findings: readonly Finding[]): Map<Site, Rewrite> {
    const rewrites = new Map<Site, Rewrite>();
    const codes = new Set<string>();
    for (const { binding, sites } of findings) {
      const last = sites[sites.length - 1];
      if (rewrites.has(last) || this.millisecondsLeft() <= 0) continue;
      const rewrite = this.rewriter.find(sites, binding.rules, outcome);
      if (!rewrite || codes.has(rewrite.code)) continue;
      rewrites.set(last, rewrite);
      codes.add(rewrite.code);
    }
    return rewrites;
  }

  /** No one run may take more than a part of the time that is left. */
  private bounds(most = Infinity): Bounds {
    return { ...DEFAULT_BOUNDS, milliseconds: Math.min(most, this.millisecondsLeft() / 3) };
  }

  private watch(rules: Rules, sites: readonly Site[], bounds: Bounds): Evidence {
    const programs = new Map(sites.map((site) => [site, this.subject.programs.get(site.source)]));
    const evidence = new Evidence(sites, (site, name) => involves(resolved(programs, site), site, name));
    const { ending } = this.subject.run(new Policy(rules, new Set(sites)), bounds, evidence);
    evidence.isWhole = ending.kind !== "limit";
    return evidence;
  }

  private tell(site: Site, runs: readonly (Switched & { name: string })[]): string {
    const story = STORIES[site.kind] as Story<Site>;
    const scene = { site, program: this.subject.programs.get(site.source), late: this.late };
    const byClause = new Map<string, string[]>();
    for (const run of runs) {
      const clause = story.switched(scene, run);
      byClause.set(clause, [...(byClause.get(clause) ?? []), code(run.name)]);
    }
    // Only the largest group is left partly unnamed, so the reader can still tell who is in it.
    const [largest] = [...byClause.values()].sort((a, b) => b.length - a.length);
    const sentences = [...byClause].map(([clause, names]) => {
      const isLong = names === largest && names.length > BINDINGS_NAMED;
      return `Under ${isLong ? `${names[0]} and ${counted(names.length - 1, "other")},` : listed(names)} ${clause}.`;
    });
    return [story.inPython(scene, runs), ...sentences].join(" ");
  }
}

function excerptOf({ source, span }: Site): Note["excerpt"] {
  const { line, column } = source.position(span.start);
  const text = source.lineText(line);
  const before = [...text].slice(0, column - 1).join("");
  const [site] = source.slice(span).split("\n");
  return { before, site, after: text.slice(before.length + site.length) };
}
