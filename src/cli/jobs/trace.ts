import type { Binding } from "../../binding/binding.ts";
import { Subject } from "../../lab/subject.ts";
import { trace, type TraceOptions } from "../../lab/trace/record.ts";
import type { Trace } from "../../lab/trace/trace.ts";
import type { JobContext } from "../engine/context.ts";
import type { ProgramFile } from "../files/program.ts";

interface TraceInput extends TraceOptions {
  readonly program: ProgramFile;
  readonly bindings: readonly Binding[];
}

export default function run({ program, bindings, ...options }: TraceInput, context: JobContext): Trace[] {
  const subject = new Subject(context.source(program), context.world(program));
  return bindings.map((binding) => trace(subject, binding, options));
}
