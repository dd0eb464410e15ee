import type { LibraryModule } from "../interp/importer.ts";
import type { Value } from "../runtime/values/object.ts";
import { combinatoricClasses } from "./itertools/combinatorics.ts";
import { endlessClasses } from "./itertools/endless.ts";
import { groupingMembers } from "./itertools/grouping.ts";
import { pipelineClasses } from "./itertools/pipelines.ts";

let members: [string, Value][] | undefined;

function build(): [string, Value][] {
  const all = [...endlessClasses(), ...pipelineClasses(), ...groupingMembers(), ...combinatoricClasses()];
  return all.map((member) => [member.name.replace("itertools.", ""), member]);
}

export const itertools: LibraryModule = { native: () => (members ??= build()) };
