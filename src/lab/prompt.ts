import type { Interpreter } from "../interp/interpreter.ts";
import type { Source } from "../lexer/source.ts";
import { endingOf, type Ending } from "./ending.ts";

const LEAVING_WORDS = ["exit", "quit"];

/** Runs one input as a prompt does: values are echoed, and a bare `exit` or `quit` leaves. */
export function runAtPrompt(rt: Interpreter, input: Source): Ending {
  const word = input.text.trim();
  if (LEAVING_WORDS.includes(word) && rt.main.dict.getName(word) === undefined) {
    return { kind: "exit", status: 0 };
  }
  return endingOf(rt, () => {
    rt.runModule(rt.programs.get(input), rt.main.dict, { echoes: true });
    // Python 2's prompt ends a line that `print x,` left open.
    if (rt.owedSpace.size > 0) rt.host.write("stdout", "\n");
    rt.owedSpace.clear();
  });
}
