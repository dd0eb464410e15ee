import { noteActivity } from "./crash-guard.ts";
import type { Reply, Request } from "./protocol.ts";

/** The bundled text of worker.ts. From a blob, a worker restarts without a network, and runs under `file:`. */
declare const WORKER_SOURCE: string;

/** Runs bound themselves. This is for one that is stuck where it cannot look at the clock. */
const WATCHDOG_MS = 20_000;

let workerUrl: string | undefined;

/** A worker that does one job at a time. A job that is no longer wanted is ended with its worker. */
export class Background {
  private worker: Worker | undefined;
  private watchdog: number | undefined;

  constructor(private readonly onReply: (reply: Reply) => void) {}

  get isBusy(): boolean {
    return this.watchdog !== undefined;
  }

  send(request: Request): void {
    this.cancel();
    this.worker ??= this.start();
    this.watchdog = window.setTimeout(
      () => this.fail("The program ran too long, and was stopped."),
      WATCHDOG_MS,
    );
    noteActivity(this, true);
    this.worker.postMessage(request);
  }

  /** No reply to an earlier request arrives after this. */
  cancel(): void {
    if (this.isBusy) this.discard();
  }

  private start(): Worker {
    workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
    const worker = new Worker(workerUrl);
    worker.addEventListener("message", ({ data: reply }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if (!("isPartial" in reply && reply.isPartial)) this.rest();
      this.onReply(reply);
    });
    worker.addEventListener("error", () => {
      if (worker === this.worker) this.fail("The browser could not keep the interpreter running.");
    });
    return worker;
  }

  private fail(message: string): void {
    this.discard();
    this.onReply({ kind: "failed", message });
  }

  private discard(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.rest();
  }

  private rest(): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
    noteActivity(this, false);
  }
}
