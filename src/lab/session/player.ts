import { Source } from "../../lexer/source.ts";
import { Halt, LimitReached } from "../../runtime/halt.ts";
import type { Host, OutputStream } from "../../runtime/host.ts";
import type { Tape } from "./history.ts";
import { Take } from "./take.ts";

/** The user interrupted a replay. The session is as it was. */
export class Cancelled extends Halt {
  override readonly name = "Cancelled";
}

/** Another binding can make an input endless. It is stopped once it has overrun in both steps and time. */
const OVERRUN = 3;
const SPARE_STEPS = 10_000;
/** Within this many steps of an interrupt, which is more than lie between two polls, every step is polled. */
const APPROACH = 10_000;

export interface Playing {
  /** The time that an input gets beyond its overrun. */
  readonly spareMilliseconds: number;
  readonly maxOutput?: number;
  /** Gives a line of input when the tape has none left. */
  readonly moreInput: (openLine: string) => string | undefined;
  /** The tapes of the whole session, since another binding can move an import to another input. */
  readonly modules: Tape["modules"];
}

/** Gives an input what its tape holds, and never writes or sleeps. Past the tape's end, the clock is virtual. */
export class Player extends Take {
  wasCancelled = false;
  /** What the input did not read. */
  readonly lines: (string | null)[];
  private clock: number;
  private timeIndex = 0;
  private timeCount = 0;
  private interruptIndex = 0;

  constructor(
    inner: Host,
    private readonly tape: Tape,
    private readonly playing: Playing,
  ) {
    super(inner, tape.seed);
    this.clock = tape.startedAt;
    this.lines = tape.lines.toReversed();
  }

  override write(stream: OutputStream, text: string): void {
    super.write(stream, text);
    const { maxOutput = Infinity } = this.playing;
    if (this.written > maxOutput) throw new LimitReached(`the input wrote more than ${maxOutput} characters`);
  }

  override readLine(): string | undefined {
    const { stdout } = this.output;
    return this.waiting(() =>
      this.lines.length > 0
        ? (this.lines.pop() ?? undefined)
        : this.playing.moreInput(stdout.slice(stdout.lastIndexOf("\n") + 1)),
    );
  }

  override now(): number {
    const { times, timeCounts } = this.tape;
    if (this.timeIndex === times.length) return (this.clock += 0.001);
    this.clock = times[this.timeIndex];
    if (++this.timeCount === timeCounts[this.timeIndex])
      [this.timeIndex, this.timeCount] = [this.timeIndex + 1, 0];
    return this.clock;
  }

  override sleep(seconds: number): void {
    this.waiting(() => (this.clock += seconds));
  }

  override readModule(path: string): Source | undefined {
    const known = [...this.tape.modules, ...this.playing.modules].find((module) => module.path === path);
    if (!known) return this.inner.readModule(path);
    return known.file ? new Source(known.file.name, known.file.text) : undefined;
  }

  override poll(steps: number): boolean {
    const { tape, playing } = this;
    this.steps = steps - this.firstStep;
    this.wasCancelled ||= this.inner.poll(steps);
    if (this.wasCancelled) throw new Cancelled();
    const next = tape.interrupts.at(this.interruptIndex);
    const isDue = next !== undefined && (next.counting === "steps" ? this.steps : this.waits) >= next.at;
    if (isDue) this.interruptIndex++;
    else if (
      this.steps > OVERRUN * tape.steps + SPARE_STEPS &&
      this.milliseconds > OVERRUN * tape.milliseconds + playing.spareMilliseconds
    ) {
      throw new LimitReached("the input ran out of time");
    }
    this.approach();
    return isDue;
  }

  /** Asks for a poll at the next step, if an interrupt is near. */
  private approach(): void {
    const next = this.tape.interrupts.at(this.interruptIndex);
    if (this.pulse && next?.counting === "steps" && next.at - this.steps < APPROACH) this.pulse[0] = 1;
  }
}
