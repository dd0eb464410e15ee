import type { Policy } from "../binding/policy.ts";
import type { Observer } from "../interp/observer.ts";
import { Programs } from "../interp/programs.ts";
import type { Source } from "../lexer/source.ts";
import type { Ending } from "./ending.ts";
import { executePaste } from "./execute.ts";
import { readPaste, type Paste } from "./paste/paste.ts";
import { Sandbox, type Bounds, type World } from "./sandbox.ts";
import type { Failure } from "./traceback.ts";

/** An error that a transcript carried on after. Its traceback is also in the run's `stderr`. */
export interface PassedError extends Failure {
  /** The length of `stdout` when it happened. */
  readonly offset: number;
}

export interface RunResult {
  readonly stdout: string;
  readonly stderr: string;
  readonly ending: Ending;
  /** Part of the outcome, as much as `stdout` is. Present only for a transcript. */
  readonly errors?: readonly PassedError[];
  /** Whether the run gave the outputs that the transcript shows. Present only if it shows some. */
  readonly reproduces?: boolean;
}

/** A program that is run many times. It is parsed once, and runs differ by their policy alone. */
export class Subject {
  readonly programs = new Programs();
  readonly paste: Paste;

  constructor(
    /** The text as the user has it, to which all lines and columns refer. */
    readonly source: Source,
    readonly world: World = {},
  ) {
    this.paste = readPaste(source);
  }

  run(policy: Policy, bounds?: Bounds, observer?: Observer, programs = this.programs): RunResult {
    const host = new Sandbox({ argv: [this.source.name], ...this.world }, bounds);
    const errors: PassedError[] = [];
    const playback = executePaste(this.paste, { host, policy, programs, observer }, (failure) =>
      errors.push({ ...failure, offset: host.output.stdout.length }),
    );
    return { ...host.output, ...playback, ...(this.paste.kind === "transcript" && { errors }) };
  }
}
