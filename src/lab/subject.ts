import type { Policy } from "../binding/policy.ts";
import type { Observer } from "../interp/observer.ts";
import { Programs } from "../interp/programs.ts";
import type { Source } from "../lexer/source.ts";
import type { Ending } from "./ending.ts";
import { execute } from "./execute.ts";
import { Sandbox, type Bounds, type World } from "./sandbox.ts";

export interface RunResult {
  readonly stdout: string;
  readonly stderr: string;
  readonly ending: Ending;
}

/** A program that is run many times. It is parsed once, and runs differ by their policy alone. */
export class Subject {
  readonly programs = new Programs();

  constructor(
    readonly source: Source,
    readonly world: World = {},
  ) {}

  run(policy: Policy, bounds?: Bounds, observer?: Observer): RunResult {
    const host = new Sandbox({ argv: [this.source.name], ...this.world }, bounds);
    const ending = execute(this.source, { host, policy, programs: this.programs, observer });
    return { ...host.output, ending };
  }
}
