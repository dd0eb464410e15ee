/**
 * A page cannot limit a worker's memory, and a browser may end the whole tab for it. This notices, so that
 * reloading shows the program and does not run it again.
 */
import { readStored, store } from "../sharing/storage.ts";

const busy = new Set<object>();

/** Call it once, before any run. True if the tab ended during a run, and not by leaving or reloading. */
export function watchForCrashes(): boolean {
  const didCrash = readStored("sessionStorage", "running") === true;
  addEventListener("pagehide", () => store("sessionStorage", "running", false));
  return didCrash;
}

export function noteActivity(worker: object, isBusy: boolean): void {
  if (isBusy) busy.add(worker);
  else busy.delete(worker);
  store("sessionStorage", "running", busy.size > 0);
}
