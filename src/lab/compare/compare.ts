import { LATE, singleBindings, type Binding } from "../../binding/binding.ts";
import type { Subject } from "../subject.ts";
import { causeOf, CauseSearch } from "./causes.ts";
import type { Comparison } from "./comparison.ts";
import { behaveAlike, behaviourOf, groupOutcomes } from "./outcomes.ts";
import { Trials } from "./trials.ts";

export interface CompareOptions {
  /** By default, every single binding. */
  readonly bindings?: readonly Binding[];
  /** False skips the search for causes. */
  readonly explain?: boolean;
  /** The time for everything. */
  readonly milliseconds?: number;
}

const MILLISECONDS = 12_000;

/** Runs a program under each binding, and explains where the outcomes differ from `late`'s. */
export function compare(subject: Subject, options: CompareOptions = {}): Comparison {
  const { bindings = singleBindings(), explain = true, milliseconds = MILLISECONDS } = options;
  const start = performance.now();
  const trials = new Trials(subject);
  const { baseline, trials: runs } = trials.runAll(bindings, milliseconds * 0.7);
  const search = new CauseSearch(trials, baseline, start + milliseconds);
  const byName = new Map(bindings.map(({ name }, index) => [name, runs[index]]));
  const outcomes = groupOutcomes([...byName].map(([name, { result }]) => [name, result])).map((outcome) => {
    if (!explain || behaveAlike(outcome, behaviourOf(baseline.result))) return outcome;
    const causes = outcome.bindings.map((name) => [
      name,
      (search.find(byName.get(name) ?? baseline) ?? []).map(causeOf),
    ]);
    return { ...outcome, causes: Object.fromEntries(causes) };
  });
  outcomes.sort((a, b) => Number(b.bindings.includes(LATE.name)) - Number(a.bindings.includes(LATE.name)));
  return { file: subject.source.name, outcomes };
}
