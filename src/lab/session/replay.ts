import { scan, Word } from "../../lexer/scanner.ts";
import { spelled } from "../../lexer/tokens.ts";
import type { Entry, Result, Tape } from "./history.ts";
import type { Playing } from "./player.ts";
import type { Timeline } from "./timeline.ts";

/** How long a replay may take over one input. */
export interface Patience {
  /** For an input that the user interrupted. One that had run for longer is interrupted sooner. */
  readonly interruptedMilliseconds: number;
  readonly spareMilliseconds: number;
}

export function playingOf(entries: readonly Entry[], { spareMilliseconds }: Patience): Playing {
  return {
    spareMilliseconds,
    modules: entries.flatMap(({ tape }) => tape.modules),
    moreInput: () => undefined,
  };
}

/** Runs the entries silently, and gives their results. Throws Cancelled. */
export function replayAll(timeline: Timeline, entries: readonly Entry[], patience: Patience): Result[] {
  const playing = playingOf(entries, patience);
  return entries.map((entry) =>
    isIdle(entry)
      ? entry.result
      : timeline.replay({ input: entry.input, tape: tapeOf(entry, patience) }, playing).result,
  );
}

/** Whether a replay stops this input before the point where the user did. */
export function isHurried(entry: Entry, patience: Patience): boolean {
  return !isIdle(entry) && tapeOf(entry, patience) !== entry.tape;
}

/** Steps are scaled, not timed, so that every binding stops at the same point. */
export function tapeOf({ tape }: Entry, { interruptedMilliseconds }: Patience): Tape {
  const share = interruptedMilliseconds / tape.milliseconds;
  if (share >= 1 || tape.interrupts.every(({ counting }) => counting === "waits")) return tape;
  return {
    ...tape,
    interrupts: tape.interrupts.map((each) =>
      each.counting === "steps" ? { ...each, at: Math.ceil(each.at * share) } : each,
    ),
  };
}

/** An interrupted input that names nothing and wrote nothing has changed nothing, however long it ran. */
function isIdle({ input, tape, result }: Entry): boolean {
  if (tape.interrupts.length === 0 || result.output !== "") return false;
  return scan(input.text).tokens.every(({ tokenType, image }) => tokenType !== Word || spelled.has(image));
}

export function endAlike(first: Result, second: Result): boolean {
  if (first.error?.type !== second.error?.type || first.error?.message !== second.error?.message)
    return false;
  // How far an input gets in a given number of steps depends on the binding.
  if (first.error?.type !== "KeyboardInterrupt") return first.digest === second.digest;
  return first.output.startsWith(second.output) || second.output.startsWith(first.output);
}
