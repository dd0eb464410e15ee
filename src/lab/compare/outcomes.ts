import type { RunResult } from "../subject.ts";
import type { Behaviour, Outcome } from "./comparison.ts";

export function behaviourOf({ stdout, stderr, ending }: RunResult): Behaviour {
  if (ending.kind === "finished") return { stdout, stderr, error: null, exitStatus: 0 };
  if (ending.kind === "exit") {
    const farewell = ending.message === undefined ? "" : `${ending.message}\n`;
    return { stdout, stderr: stderr + farewell, error: null, exitStatus: ending.status };
  }
  const { type, message, line } = ending.failure;
  return { stdout, stderr, error: { type, message, line }, exitStatus: 0 };
}

export function isCutShort({ error }: Behaviour): boolean {
  return error?.type === "LimitReached";
}

/** Where a limit stops a run is chance, so two runs that were cut short are alike if they agree as far as both got. */
export function behaveAlike(a: Behaviour, b: Behaviour): boolean {
  if (isCutShort(a) && isCutShort(b)) return agreeSoFar(a.stdout, b.stdout) && agreeSoFar(a.stderr, b.stderr);
  return (
    a.stdout === b.stdout &&
    a.stderr === b.stderr &&
    a.exitStatus === b.exitStatus &&
    a.error?.type === b.error?.type &&
    a.error?.message === b.error?.message &&
    a.error?.line === b.error?.line
  );
}

function agreeSoFar(a: string, b: string): boolean {
  return a.startsWith(b) || b.startsWith(a);
}

/** Gives each distinct outcome once, unexplained, in order of first appearance. Takes runs by binding name. */
export function groupOutcomes(results: Iterable<readonly [string, RunResult]>): Outcome[] {
  const groups: { bindings: string[]; behaviour: Behaviour }[] = [];
  const length = ({ stdout, stderr }: Behaviour): number => stdout.length + stderr.length;
  for (const [binding, result] of results) {
    const behaviour = behaviourOf(result);
    const group = groups.find((each) => behaveAlike(each.behaviour, behaviour));
    if (!group) groups.push({ bindings: [binding], behaviour });
    else group.bindings.push(binding);
    // Of runs that were cut short, the one that got furthest stands for all.
    if (group && length(behaviour) > length(group.behaviour)) group.behaviour = behaviour;
  }
  return groups.map(({ bindings, behaviour }) => ({
    bindings,
    ...behaviour,
    causes: {},
    notes: [],
    unexplained: [],
  }));
}
