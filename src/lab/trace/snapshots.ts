/** Keeps the latest state as immer snapshots, and gives each change as patches. */
import type { ObjectChange } from "./heap.ts";
import { createImmer } from "./replay.ts";
import type { Label, State, StatePatch } from "./trace.ts";

type Tree = Record<string, unknown>;

/**
 * Each frame and each object has a snapshot of its own. With one for the whole state, every step would copy
 * the table of objects.
 */
export class Snapshots {
  private readonly immer = createImmer();
  private readonly lists: Record<"frames" | "finished", readonly object[]> = { frames: [], finished: [] };
  private readonly objects = new Map<Label, object>();

  advance(lists: Omit<State, "objects">, changes: readonly ObjectChange[]): StatePatch[] {
    const patches: StatePatch[] = [];
    for (const name of ["frames", "finished"] as const) {
      const before = this.lists[name];
      const after: readonly object[] = lists[name];
      this.lists[name] = after.map((item, index) =>
        this.replace([name, index], before[index], item, patches),
      );
      for (let index = before.length - 1; index >= after.length; index--)
        patches.push({ op: "remove", path: [name, index] });
    }
    for (const { label, view } of changes) {
      const path = ["objects", label];
      if (view) this.objects.set(label, this.replace(path, this.objects.get(label), view, patches));
      else if (this.objects.delete(label)) patches.push({ op: "remove", path });
    }
    // A trace holds many of these, and an array that has grown by `push` has room to spare.
    return patches.slice();
  }

  /** Gives the next snapshot of what is at `path`, and adds the patches that lead to it. */
  private replace(
    path: StatePatch["path"],
    before: object | undefined,
    after: object,
    patches: StatePatch[],
  ): object {
    if (!before) return (patches.push({ op: "add", path, value: after }), after);
    if (isEqual(before, after)) return before;
    const [snapshot, own] = this.immer.produceWithPatches(before as Tree, (draft) =>
      update(draft, before as Tree, after as Tree),
    );
    for (const patch of own) patches.push({ ...patch, path: path.concat(patch.path) });
    return snapshot;
  }
}

function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null;
}

function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isTree(a) || !isTree(b)) return false;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, at) => isEqual(item, b[at]));
  for (const key in a) if (!isEqual(a[key], b[key])) return false;
  for (const key in b) if (!(key in a)) return false;
  return true;
}

/** Turns a draft of `before` into `after`. Of a list of entries, it writes only those that differ. */
function update(draft: Tree, before: Tree, after: Tree): void {
  for (const key in before) if (!(key in after)) delete draft[key];
  for (const key in after) {
    const [old, next] = [before[key], after[key]];
    if (Array.isArray(old) && Array.isArray(next)) {
      next.forEach(
        (entry, index) => isEqual(old[index], entry) || ((draft[key] as unknown[])[index] = entry),
      );
      if (next.length < old.length) (draft[key] as unknown[]).length = next.length;
    } else if (!isEqual(old, next)) draft[key] = next;
  }
}
