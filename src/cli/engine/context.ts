import type { World } from "../../lab/sandbox.ts";
import { Source } from "../../lexer/source.ts";
import type { Host } from "../../runtime/host.ts";
import { moduleReader } from "../files/modules.ts";
import type { ProgramFile } from "../files/program.ts";
import type { Link } from "./link.ts";
import { NodeHost } from "./node-host.ts";
import { MAX_DEPTH } from "./thread.ts";

/** Where a program stands: its `sys.argv`, and the folder that it may import from. */
type Surroundings = Pick<ProgramFile, "argv" | "folder">;

/** What a job is given, besides its input. */
export class JobContext<Event = never> {
  constructor(private readonly link: Link) {}

  /** Passes something to the command's `onEvent` at once, after all output so far. */
  readonly send = (event: Event): void => this.link.report({ kind: "event", event });

  source({ name, text }: ProgramFile): Source {
    return new Source(name, text);
  }

  /** The real streams, clock and randomness. */
  host({ argv, folder }: Surroundings): Host {
    return new NodeHost(this.link, argv, moduleReader(folder));
  }

  /** For repeatable runs. Standard input is read only as far as some run asks, and is the same for all. */
  world({ argv, folder }: Surroundings): World {
    const { link } = this;
    const lines: (string | undefined)[] = [];
    const readModule = moduleReader(folder);
    const modules = new Map<string, Source | undefined>();
    return {
      argv,
      maxDepth: MAX_DEPTH,
      pulse: link.pulse,
      poll: () => link.poll(),
      stdin(index, prompt) {
        if (index === lines.length && (index === 0 || lines.at(-1) !== undefined))
          lines.push(link.readLine(prompt));
        return lines[index];
      },
      readModule(path) {
        if (!modules.has(path)) modules.set(path, readModule(path));
        return modules.get(path);
      },
    };
  }
}
