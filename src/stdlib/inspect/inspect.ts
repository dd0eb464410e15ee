import { Code } from "../../interp/functions/code.ts";
import { Deferred } from "../../interp/functions/default-source.ts";
import { Unsupported } from "../../runtime/halt.ts";
import { toSize } from "../../runtime/protocols/convert.ts";
import { OSError, pyError } from "../../runtime/values/exception.ts";
import type { Value } from "../../runtime/values/object.ts";
import { pythonModule } from "../helpers.ts";
import type { StandardModule } from "../standard-module.ts";
import main from "./inspect.py?raw";
import records from "./records.py?raw";
import signatures from "./signatures.py?raw";

function usersCode(code: Value): Code {
  if (code instanceof Code && !code.unit.isLibrary) return code;
  throw new Unsupported("reading the source of anything but the program's own functions");
}

/** The whole lines that hold a function, with its decorators. */
function sourceOf({ unit, blueprint: { node } }: Code): string {
  const { text, name } = unit.program.source;
  if (name === "<string>") throw pyError(OSError, "could not get source code");
  if (!node) return text;
  const { start } = node.kind === "FunctionDef" ? (node.decorators.at(0) ?? node) : node;
  const end = text.indexOf("\n", text.slice(0, node.end).trimEnd().length);
  return `${text.slice(text.lastIndexOf("\n", start) + 1, end < 0 ? undefined : end)}\n`;
}

export const inspect: StandardModule = {
  ...pythonModule(main, {
    "_source_of(code)": (_rt, code) => sourceOf(usersCode(code)),
  }),
  parts: {
    "signature Signature Parameter BoundArguments formatannotation _empty": pythonModule(signatures, {
      "_is_deferred(default)": (_rt, value) => value instanceof Deferred,
    }),
    [`getfullargspec FullArgSpec getcallargs getclosurevars ClosureVars getargvalues ArgInfo getframeinfo
      Traceback stack getouterframes FrameInfo`]: pythonModule(records, {
      "_line_of(code, number)": (rt, code, line) =>
        `${usersCode(code).unit.program.source.lineText(toSize(rt, line))}\n`,
    }),
  },
};
