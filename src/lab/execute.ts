import { Interpreter, type InterpreterOptions } from "../interp/interpreter.ts";
import type { Source } from "../lexer/source.ts";
import { LIBRARY } from "../stdlib/library.ts";
import { endingOf, type Ending } from "./ending.ts";

export type Setup = Omit<InterpreterOptions, "library">;

export function createInterpreter(setup: Setup): Interpreter {
  return new Interpreter({ ...setup, library: LIBRARY });
}

/** Runs a file as the main program of a new interpreter. */
export function execute(source: Source, setup: Setup): Ending {
  const rt = createInterpreter(setup);
  rt.main.dict.setName("__file__", source.name);
  return endingOf(rt, () => rt.runModule(rt.programs.get(source), rt.main.dict));
}
