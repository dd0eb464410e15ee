import type { Completion } from "../../lab/session/completion.ts";

/** What the REPL's loop needs of a terminal or a pipe. */
export interface Console {
  /** A person is at it, so it gets a banner, and each prompt starts a line. */
  readonly isInteractive: boolean;
  /** The next whole input, or undefined at the end. */
  readInput(prompts: Prompts): Promise<string | undefined>;
  /** A line for the program, with its line end. `prompt` has been written. Undefined at the end, or on Ctrl-C. */
  readLine(prompt: string): Promise<string | undefined>;
  confirm(question: string): Promise<boolean>;
  /** Until the work is done, Ctrl-C calls `interrupt`. */
  whileBusy<Result>(work: Promise<Result>, interrupt: () => void): Promise<Result>;
}

export interface Prompts {
  readonly first: string;
  readonly more: string;
}

/** What a console asks about the text that is being typed. */
export interface Adviser {
  complete(textBeforeCursor: string): Promise<Completion>;
  /** Whether code with an open bracket has a mistake that no further line could mend. */
  isHopeless(code: string): Promise<boolean>;
}

export const YES = /^\s*y(?:es)?\s*$/i;
