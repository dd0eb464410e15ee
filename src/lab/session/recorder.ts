import type { Source } from "../../lexer/source.ts";
import type { Host, OutputStream } from "../../runtime/host.ts";
import type { Interrupt, Tape, Text } from "./history.ts";
import { newSeed, Take } from "./take.ts";

/** After this many readings the clock moves in whole milliseconds, so that a loop on it makes a short tape. */
const EXACT_READINGS = 100_000;

export function textOf({ name, text, firstLine }: Source): Text {
  return { name, text, firstLine };
}

/** Lets an input meet the real world, and notes what that gave it. */
export class Recorder extends Take {
  private readonly startedAt: number;
  private readonly times: number[] = [];
  private readonly timeCounts: number[] = [];
  private readonly lines: (string | null)[] = [];
  private readonly modules = new Map<string, Source | undefined>();
  private readonly interrupts: Interrupt[] = [];
  private waitsAtLastPoll = 0;

  constructor(inner: Host) {
    super(inner, newSeed(inner));
    this.startedAt = inner.now();
  }

  get tape(): Tape {
    const { startedAt, times, timeCounts, seed, lines, interrupts, steps, milliseconds } = this;
    const modules = [...this.modules].map(([path, file]) => ({ path, file: file ? textOf(file) : null }));
    return { startedAt, times, timeCounts, seed, lines, modules, interrupts, steps, milliseconds };
  }

  override write(stream: OutputStream, text: string): void {
    super.write(stream, text);
    this.inner.write(stream, text);
  }

  override readLine(): string | undefined {
    const line = this.waiting(() => this.inner.readLine());
    this.lines.push(line ?? null);
    return line;
  }

  override now(): number {
    const { times, timeCounts } = this;
    const now = this.inner.now();
    const last = times.length - 1;
    if (times.length >= EXACT_READINGS && Math.abs(now - times[last]) < 0.001) {
      timeCounts[last]++;
      return times[last];
    }
    times.push(now);
    timeCounts.push(1);
    return now;
  }

  override sleep(seconds: number): void {
    this.waiting(() => this.inner.sleep(seconds));
  }

  override readModule(path: string): Source | undefined {
    if (!this.modules.has(path)) this.modules.set(path, this.inner.readModule(path));
    return this.modules.get(path);
  }

  override poll(steps: number): boolean {
    const hasWaited = this.waits > this.waitsAtLastPoll;
    this.waitsAtLastPoll = this.waits;
    this.steps = steps - this.firstStep;
    if (!this.inner.poll(steps)) return false;
    this.interrupts.push(
      hasWaited ? { counting: "waits", at: this.waits } : { counting: "steps", at: this.steps },
    );
    return true;
  }
}
