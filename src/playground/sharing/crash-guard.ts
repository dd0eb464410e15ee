import { readStored, store } from "./storage.ts";

/**
 * A page cannot limit a worker's memory, and a browser may end the whole tab for it. This notices, so that
 * reloading shows the program and does not run it again.
 */
export class CrashGuard {
  readonly didCrash = readStored("sessionStorage", "running") === true;

  constructor() {
    addEventListener("pagehide", () => this.lower());
  }

  raise(): void {
    store("sessionStorage", "running", true);
  }

  lower(): void {
    store("sessionStorage", "running", false);
  }
}
