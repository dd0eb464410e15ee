/**
 * Delta debugging. `holds` must be true of all the items. The result is a subset of which it is true, and
 * false if any one item is dropped. That takes about 2k log(n/k) tests to keep k items of n.
 */
export function minimise<Item>(
  items: readonly Item[],
  holds: (subset: readonly Item[]) => boolean,
  firstChunk = Math.ceil(items.length / 2),
): Item[] {
  let kept = [...items];
  for (let size = firstChunk; size > 0;) {
    const before = kept.length;
    for (let start = 0; start < kept.length;) {
      const rest = [...kept.slice(0, start), ...kept.slice(start + size)];
      if (holds(rest)) kept = rest;
      else start += size;
    }
    // Dropping one item can free another that was needed until then, so single items go round again.
    if (size > 1) size = Math.ceil(size / 2);
    else if (kept.length === before) break;
  }
  return kept;
}
