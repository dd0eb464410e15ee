import { LATE } from "../../binding/binding.ts";
import { analyse } from "../../binding/resolve.ts";
import { Source } from "../../lexer/source.ts";
import { SourceError } from "../../lexer/syntax-error.ts";
import { LineScanner } from "../paste/line-scanner.ts";
import { orSyntaxError } from "../paste/parsing.ts";
import type { Entry, History } from "./history.ts";

/** A script cannot repeat these endings and go on. */
const UNREPEATABLE = ["KeyboardInterrupt", "LimitReached", "Unsupported"];

/** A script that does what the session did: it prints what was echoed, and carries on where an input failed. */
export function scriptOf({ binding, entries }: History): string {
  const readsLastValue = entries.some(({ input }) => /(?<![\w.])_(?![\w,]| in\b| =)/.test(input.text));
  const parts = entries.map((entry) => partOf(entry, readsLastValue));
  const heading = binding === LATE.name ? "" : `# Run with --binding=${binding}\n`;
  return heading + parts.map((part) => (/\n\s/.test(part) ? `${part}\n\n` : `${part}\n`)).join("");
}

function partOf({ input, result }: Entry, readsLastValue: boolean): string {
  const source = new Source(input.name, input.text);
  const program = orSyntaxError(() => analyse(source));
  const { error, hasEchoed } = result;
  let text = source.text.trimEnd();
  if (program instanceof SourceError || (error && UNREPEATABLE.includes(error.type))) {
    return `# Left out, because it ended in ${error?.type}:\n${text.replace(/^/gm, "# ")}`;
  }
  const last = program.body.at(-1);
  if (hasEchoed && last?.kind === "Expr" && !/^print\s*\(/.test(source.slice(last))) {
    const isBare = ["Tuple", "NamedExpr"].includes(last.value.kind);
    const value = isBare ? `(${source.slice(last)})` : source.slice(last);
    const printing = readsLastValue ? `_ = ${value}; print(repr(_))` : `print(repr(${value}))`;
    text = text.slice(0, last.start) + printing + text.slice(last.end);
  }
  if (!error) return text;
  return `try:\n${indented(text)}\nexcept BaseException:  # ${error.type}\n    pass`;
}

function indented(text: string): string {
  const scanner = new LineScanner();
  const unit = /^\t/m.test(text) ? "\t" : "    ";
  const lines = text.split("\n").map((line) => {
    const { isInString } = scanner;
    scanner.read(line);
    return isInString || line === "" ? line : unit + line;
  });
  return lines.join("\n");
}
