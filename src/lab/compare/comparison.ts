/** What `compare` finds, as plain data. It is also the command's JSON. */
import type { SiteKind } from "../../binding/rules.ts";

export interface Comparison {
  readonly file: string;
  /** Each distinct outcome once. The one that `late` gives comes first. */
  readonly outcomes: readonly Outcome[];
  /** For a transcript that shows outputs: the bindings that reproduce them. */
  readonly matches?: readonly string[];
}

/** All that a run shows to the world. */
export interface Behaviour {
  readonly stdout: string;
  readonly stderr: string;
  /** What ended the run. */
  readonly error: ErrorSummary | null;
  /** The whole report of that error. */
  readonly traceback: string | null;
  /** For a transcript: the errors that it carried on after, each with the length of `stdout` at the time. */
  readonly errors?: readonly (ErrorSummary & { readonly offset: number })[];
  /** What the program gave `sys.exit`, or else 0. */
  readonly exitStatus: number;
}

export interface ErrorSummary {
  readonly type: string;
  readonly message: string;
  readonly line: number | null;
}

export interface Outcome extends Behaviour {
  readonly bindings: readonly string[];
  /** For each binding that differs from `late`: sites that give this outcome when only they are switched. */
  readonly causes: Readonly<Record<string, readonly Cause[]>>;
  /** One for each site among the causes, in the order of the source. */
  readonly notes: readonly Note[];
  /** The bindings for which the search for causes gave up. */
  readonly unexplained: readonly string[];
}

/** A site. Lines and columns count from 1, and columns count code points. */
export interface Cause {
  readonly kind: SiteKind;
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Note {
  /** The bindings that have this site among their causes. */
  readonly bindings: readonly string[];
  readonly cause: Cause;
  /** The site's line, cut at the site's two ends. */
  readonly excerpt: { readonly before: string; readonly site: string; readonly after: string };
  /** What happened at the site. Prose, with code in Markdown's backticks: see `proseParts`. */
  readonly text: string;
  /** A rewrite of several sites stands under the last of them. */
  readonly rewrite: Rewrite | null;
}

/** A change that was run, and gave the outcome in plain Python. */
export interface Rewrite {
  /** Prose that leads up to the code. */
  readonly advice: string;
  /** The changed lines. */
  readonly code: string;
}
