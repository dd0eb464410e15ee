/** Keeps the latest state as an immer snapshot, and gives each change as patches. */
import { createImmer } from "./replay.ts";
import { EMPTY_STATE, type Label, type State, type StatePatch, type TraceObject } from "./trace.ts";

type Tree = Record<string | number, unknown>;

const NO_PATCHES: readonly StatePatch[] = [];

export class Snapshots {
  private readonly immer = createImmer();
  private state = EMPTY_STATE;
  private objects: ReadonlyMap<Label, TraceObject> = new Map();

  advance(
    { frames, finished }: Omit<State, "objects">,
    objects: ReadonlyMap<Label, TraceObject>,
  ): readonly StatePatch[] {
    const { state: before, objects: earlier } = this;
    const changed: Label[] = [];
    objects.forEach((object, label) => isEqual(earlier.get(label), object) || changed.push(label));
    earlier.forEach((_, label) => objects.has(label) || changed.push(label));
    this.objects = objects;
    if (changed.length === 0 && isEqual(before.frames, frames) && isEqual(before.finished, finished))
      return NO_PATCHES;

    const [state, patches] = this.immer.produceWithPatches(before, (draft) => {
      update(draft, "frames", before.frames, frames);
      update(draft, "finished", before.finished, finished);
      for (const label of changed) update(draft.objects, label, earlier.get(label), objects.get(label));
    });
    this.state = state;
    return patches;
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

/** Turns `draft[key]` from `before` into `after` by the smallest writes, so that the patches are small. */
function update(draft: Tree, key: string | number, before: unknown, after: unknown): void {
  if (isEqual(before, after)) return;
  if (after === undefined) delete draft[key];
  else if (!isTree(before) || !isTree(after)) draft[key] = after;
  else if (Array.isArray(before) && Array.isArray(after)) {
    const items = draft[key] as Tree & unknown[];
    after.forEach((item, index) => update(items, index, before[index], item));
    if (after.length < before.length) items.length = after.length;
  } else {
    const fields = draft[key] as Tree;
    for (const name in { ...before, ...after }) update(fields, name, before[name], after[name]);
  }
}
