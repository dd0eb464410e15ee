/** What the page and its worker say to each other. Replies are small and ready to draw, whatever the program. */
import type { Note } from "../../lab/compare/comparison.ts";
import type { OutcomeLine } from "../../lab/compare/lines.ts";
import type { Span } from "../../lexer/source.ts";
import type { Scene } from "../diagram/scene.ts";
import type { Pair, Workspace } from "../workspace.ts";

export type Request =
  | { readonly kind: "compare"; readonly workspace: Workspace }
  | { readonly kind: "trace"; readonly workspace: Workspace; readonly pair: Pair }
  /** Another step of the last trace. */
  | { readonly kind: "step"; readonly step: number };

export type Reply = Compared | Rejected | Stepped | Failed;

export interface Compared {
  readonly kind: "compared";
  /** A fuller reply follows. */
  readonly isPartial: boolean;
  readonly cards: readonly Card[];
  /** For a transcript that shows outputs: the bindings that reproduce them. */
  readonly matches: readonly string[];
  /** Prose that sums it up. */
  readonly verdict: string;
  /** One binding for each outcome that none of the chosen ones gives. */
  readonly others: readonly string[];
  /** Those of modules, and of a transcript's inputs. */
  readonly syntaxErrors: readonly Remark[];
  readonly markdown: string;
}

/** The program is a script with a syntax error, which is the same under every binding. */
export interface Rejected {
  readonly kind: "rejected";
  readonly type: string;
  readonly error: Remark;
}

export interface Failed {
  readonly kind: "failed";
  readonly message: string;
}

export interface Card {
  readonly bindings: readonly string[];
  readonly lines: readonly OutcomeLine[];
  readonly traceback: string | null;
  readonly notes: readonly (Pick<Note, "bindings" | "text" | "rewrite"> & { readonly site: Remark })[];
  /** Prose on what else there is to know. */
  readonly asides: readonly string[];
}

export interface Whereabouts {
  readonly file: string;
  readonly line: number;
}

/** A stretch of one file, and what there is to say about it. */
export interface Remark extends Whereabouts {
  readonly span: Span;
  readonly excerpt: Note["excerpt"];
  readonly message: string;
}

export interface Stepped {
  readonly kind: "stepped";
  readonly step: number;
  readonly count: number;
  readonly divergence: number | null;
  /** Why the trace ends before the program does. */
  readonly stopped: string | null;
  readonly sides: readonly Side[];
}

/** One binding's run, at one step. */
export interface Side {
  /** Undefined once the run is over. */
  readonly at: Whereabouts | undefined;
  /** What the run is doing, and the text of its line. */
  readonly activity: string;
  readonly statement: string;
  /** The binding events since the step before. */
  readonly events: readonly string[];
  readonly scene: Scene;
  /** The last lines of the output so far. */
  readonly printed: string;
  /** The error that ended the run, at its last step. */
  readonly ending: string;
}
