import type { Binding } from "../../binding/binding.ts";
import { compare } from "../../lab/compare/compare.ts";
import type { Comparison } from "../../lab/compare/comparison.ts";
import { Subject } from "../../lab/subject.ts";
import type { JobContext } from "../engine/context.ts";
import type { ProgramFile } from "../files/program.ts";

interface CompareInput {
  readonly program: ProgramFile;
  readonly bindings: readonly Binding[] | undefined;
  readonly explain: boolean;
}

export default function run({ program, bindings, explain }: CompareInput, context: JobContext): Comparison {
  return compare(new Subject(context.source(program), context.world(program)), { bindings, explain });
}
