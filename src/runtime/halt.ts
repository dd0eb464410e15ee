/** Ends a run in a way that the program cannot catch. No `except` or `finally` block runs. */
export abstract class Halt extends Error {}

/** A bound on time, steps, output or memory. */
export class LimitReached extends Halt {
  override readonly name = "LimitReached";
}

/** The program needs a part of Python that bindlab lacks. Letting it go on could print a wrong answer. */
export class Unsupported extends Halt {
  override readonly name = "Unsupported";

  constructor(what: string) {
    super(`bindlab does not support ${what}`);
  }
}
