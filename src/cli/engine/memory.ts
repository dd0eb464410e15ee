import type * as V8 from "node:v8";
import { runInNewContext } from "node:vm";

let v8: typeof V8 | undefined;
let collectGarbage: (() => void) | undefined;
/** What was live after the last forced collection. */
let lastLive = 0;

/** Whether this thread's live objects take more than `limit` bytes. */
export function isOverMemory(limit: number): boolean {
  if (process.memoryUsage.rss() <= limit) return false;
  // A program that stays just under the limit must not pay for a full collection at every pulse.
  if (used() <= (lastLive > limit ? limit : Math.max(limit, lastLive + limit / 4))) return false;
  (collectGarbage ??= exposeCollector())();
  lastLive = used();
  return lastLive > limit;
}

/** Loading `node:v8` takes longer than a small program runs. */
function engine(): typeof V8 {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (v8 ??= require("node:v8") as typeof V8);
}

function used(): number {
  const heap = engine().getHeapStatistics();
  return heap.used_heap_size + heap.external_memory;
}

function exposeCollector(): () => void {
  engine().setFlagsFromString("--expose-gc");
  return runInNewContext("gc");
}
