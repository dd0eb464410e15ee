/** What `conform` finds, as plain data. It is also the command's JSON. */

export interface Conformance {
  /** There is at least one case, and no case failed. */
  readonly passed: boolean;
  readonly cases: readonly CaseResult[];
}

export interface CaseResult {
  readonly file: string;
  readonly passed: boolean;
  /** Why the file could not be read, checked or updated. */
  readonly problem: string | null;
  /** Its expectations were rewritten, and the results are against the new ones. */
  readonly updated: boolean;
  readonly results: readonly BindingResult[];
}

export interface BindingResult {
  readonly binding: string;
  readonly passed: boolean;
  /** The line of its `# expect:`. */
  readonly line: number;
  readonly expected: Expectation;
  readonly actual: Expectation;
}

export interface Expectation {
  /** The lines of standard output, without their line ends. */
  readonly stdout: readonly string[];
  /** The uncaught exception. With a null message, any message will do. */
  readonly error: { readonly type: string; readonly message: string | null } | null;
}

/** As the lines stand in a case file, without the `# `. */
export function linesOf({ stdout, error }: Expectation): string[] {
  const lines = stdout.map((line) => (line ? `> ${line}` : ">"));
  return error ? [...lines, `! ${error.type}${error.message ? `: ${error.message}` : ""}`] : lines;
}
