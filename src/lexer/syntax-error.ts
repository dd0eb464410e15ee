import type { Source, Span } from "./source.ts";

export type SyntaxErrorType = "SyntaxError" | "IndentationError" | "TabError";

export interface SyntaxErrorDetails {
  readonly type?: SyntaxErrorType;
  /** More lines could still make the text valid, so a prompt should ask for them. */
  readonly incomplete?: boolean;
  /** A sentence on how to put it right. */
  readonly mend?: string;
}

/** A text that is not a program. Thrown by the lexer, the parser and the resolver. */
export class SourceError extends Error {
  readonly type: SyntaxErrorType;
  readonly incomplete: boolean;

  constructor(
    /** The cause, in CPython's words where it has any. The message adds the mend. */
    readonly reason: string,
    readonly source: Source,
    readonly span: Span,
    details: SyntaxErrorDetails = {},
  ) {
    super(details.mend ? `${reason}. ${details.mend}` : reason);
    this.type = details.type ?? "SyntaxError";
    this.incomplete = details.incomplete ?? false;
  }

  get line(): number {
    return this.source.line(this.span.start);
  }
}

/** Whether the JavaScript engine ran out of stack. Each engine words it differently. */
export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof Error && /call stack|too much recursion|stack overflow/i.test(thrown.message);
}

/** Runs a recursive pass over a source. A chain too long for the stack becomes a refusal. */
export function refusingDepth<Result>(source: Source, pass: () => Result): Result {
  try {
    return pass();
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    const mend = "Split the longest chain of operators, calls or elif arms";
    throw new SourceError("the program is nested too deeply to read", source, { start: 0, end: 0 }, { mend });
  }
}
