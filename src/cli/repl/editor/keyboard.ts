import { emitKeypressEvents, type Key as Keypress } from "node:readline";
import type { ReadStream } from "node:tty";

export interface Key {
  /** Such as "left", "ctrl-a" or "meta-enter"; "text" for a character, and "paste" for a bracketed paste. */
  readonly name: string;
  /** What it would insert. */
  readonly text: string;
}

export const INTERRUPT: Key = { name: "ctrl-c", text: "" };
/** A paste that the terminal does not bracket is over when nothing has come for this long. */
const PASTE_GAP_MILLISECONDS = 60;

/** The keys that the terminal has sent, in a queue. */
export class Keyboard {
  /** Sees each key that arrives while nobody waits for one. True drops it, and all keys before it. */
  intercept: ((key: Key) => boolean) | undefined;
  private queue: Key[] = [];
  private wake: (() => void) | undefined;
  private pasted: string | undefined;
  private lastSequence = "";
  private cameInBulk = false;
  private hasEnded = false;

  constructor(input: ReadStream) {
    input.on("data", (chunk) => (this.cameInBulk = chunk.length > 1));
    emitKeypressEvents(input);
    input.on("keypress", (_text, keypress: Keypress) => this.receive(keypress));
    for (const event of ["end", "error"]) {
      input.on(event, () => {
        this.hasEnded = true;
        this.press(INTERRUPT);
      });
    }
  }

  get waiting(): readonly Key[] {
    return this.queue;
  }

  /** Undefined once the terminal has gone. */
  async next(): Promise<Key | undefined> {
    while (this.queue.length === 0 && !this.hasEnded) await this.arrival();
    return this.hasEnded ? undefined : this.queue.shift();
  }

  press(key: Key): void {
    if (!this.wake && this.intercept?.(key)) this.discardThrough(this.queue.length);
    else this.queue.push(key);
    // The rest of the chunk is queued before the reader runs.
    this.wake?.();
  }

  discardThrough(index: number): void {
    this.queue = this.queue.slice(index + 1);
  }

  /** Has a text read next, as if it were typed. */
  retype(text: string): void {
    this.queue = [...[...text].map(keyOf), ...this.queue];
  }

  /** The next line with anything on it, if one is on its way as part of a paste. */
  async upcomingLine(): Promise<string | undefined> {
    for (;;) {
      let line = "";
      for (const { name, text } of this.queue) {
        if (name !== "enter") line += text;
        else if (line.trim() === "") line = "";
        else return line;
      }
      const count = this.queue.length;
      if (this.cameInBulk) await this.arrival(PASTE_GAP_MILLISECONDS);
      if (this.queue.length === count) return line.trim() === "" ? undefined : line;
    }
  }

  private async arrival(milliseconds?: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      if (milliseconds) timer = setTimeout(() => setImmediate(resolve), milliseconds);
    });
    clearTimeout(timer);
    this.wake = undefined;
  }

  private receive({ sequence = "", name, ctrl, meta }: Keypress): void {
    const endsCrLf = sequence === "\n" && this.lastSequence === "\r";
    this.lastSequence = sequence;
    if (endsCrLf) return;
    if (name === "paste-start") this.pasted = "";
    else if (this.pasted === undefined) {
      const isPlain = /^[\r\n\t]$|^\P{Cc}+$/u.test(sequence);
      const base = name === "return" ? "enter" : sequence === "\x1c" ? "ctrl-\\" : name;
      this.press(
        isPlain ? keyOf(sequence) : { name: `${ctrl ? "ctrl-" : meta ? "meta-" : ""}${base}`, text: "" },
      );
    } else if (name === "paste-end" || sequence === "\x03") {
      // Ctrl-C is the way out if the paste's end is lost.
      const text = this.pasted;
      this.pasted = undefined;
      this.press(name === "paste-end" ? { name: "paste", text } : INTERRUPT);
    } else if (!sequence.startsWith("\x1b")) this.pasted += sequence.replace("\r", "\n");
  }
}

function keyOf(char: string): Key {
  if (char === "\r" || char === "\n") return { name: "enter", text: "\n" };
  return { name: char === "\t" ? "tab" : "text", text: char };
}
