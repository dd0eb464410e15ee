import type { Source, Span } from "./source.ts";

export type SyntaxErrorType = "SyntaxError" | "IndentationError" | "TabError";

export interface SyntaxErrorDetails {
  readonly type?: SyntaxErrorType;
  /** More lines could still make the text valid, so a prompt should ask for them. */
  readonly incomplete?: boolean;
}

/** A text that is not a program. Thrown by the lexer, the parser and the resolver. */
export class SourceError extends Error {
  readonly type: SyntaxErrorType;
  readonly incomplete: boolean;

  constructor(
    message: string,
    readonly source: Source,
    readonly span: Span,
    details: SyntaxErrorDetails = {},
  ) {
    super(message);
    this.type = details.type ?? "SyntaxError";
    this.incomplete = details.incomplete ?? false;
  }

  get line(): number {
    return this.source.line(this.span.start);
  }
}
