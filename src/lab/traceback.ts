/** Words a failure as CPython does. */
import type { Halt } from "../runtime/halt.ts";
import { findAttribute } from "../runtime/protocols/attributes.ts";
import { moduleOf, str } from "../runtime/protocols/display.ts";
import { plainItems } from "../runtime/protocols/iteration.ts";
import type { Runtime } from "../runtime/runtime.ts";
import {
  BaseException,
  PySyntaxError,
  type Place,
  type PyException,
  type PyTraceback,
} from "../runtime/values/exception.ts";
import type { Value } from "../runtime/values/object.ts";

export interface Failure {
  /** The exception's class name, or "LimitReached" or "Unsupported". */
  readonly type: string;
  readonly message: string;
  /** The innermost line of the user's code. */
  readonly line: number | null;
  /** The whole report, as for standard error. */
  readonly traceback: string;
}

/** After this many, identical entries are only counted. */
const REPEATS_SHOWN = 3;

export function describeHalt(halt: Halt, traceback: PyTraceback | undefined): Failure {
  return failure(halt.name, halt.message, traceback, `${frames(traceback)}${halt.name}: ${halt.message}\n`);
}

export function describeException(rt: Runtime, error: PyException): Failure {
  const reports: string[] = [];
  const seen = new Set<PyException>();
  for (let link: PyException | undefined = error; link;) {
    seen.add(link);
    reports.unshift(report(rt, link));
    const { cause, context, suppressContext }: PyException = link;
    link = [cause ?? (suppressContext ? undefined : context)].find(
      (earlier) => earlier && !seen.has(earlier),
    );
    if (link && cause)
      reports.unshift("The above exception was the direct cause of the following exception:\n");
    else if (link) reports.unshift("During handling of the above exception, another exception occurred:\n");
  }
  const described = failure(error.type.name, messageOf(rt, error), error.traceback, reports.join("\n"));
  return { ...described, line: syntaxDetails(error)?.line ?? described.line };
}

function failure(type: string, message: string, traceback: PyTraceback | undefined, text: string): Failure {
  const last = placesOf(traceback).at(-1);
  return { type, message, line: last ? last.source.line(last.span.start) : null, traceback: text };
}

function messageOf(rt: Runtime, error: PyException): string {
  return safeText(rt, syntaxDetails(error) ? error.args.items[0] : error);
}

function safeText(rt: Runtime, value: Value): string {
  return rt.suppressing(BaseException, () => str(rt, value)) ?? "<exception str() failed>";
}

function report(rt: Runtime, error: PyException): string {
  const module = moduleOf(error.type);
  const isBare = module === "builtins" || module === "__main__" || typeof module !== "string";
  const name = isBare ? error.type.qualname : `${module}.${error.type.qualname}`;
  const message = messageOf(rt, error);
  const notes =
    plainItems(rt.suppressing(BaseException, () => findAttribute(rt, error, "__notes__")) ?? null) ?? [];
  const details = syntaxDetails(error);
  const location = details
    ? `  File "${details.file}", line ${details.line}\n${excerpt(details.text, details.from, details.to)}`
    : "";
  const lines = [message ? `${name}: ${message}` : name, ...notes.map((note) => safeText(rt, note))];
  return `${frames(error.traceback)}${location}${lines.join("\n")}\n`;
}

function syntaxDetails(error: PyException) {
  if (!error.type.isSubtype(PySyntaxError)) return undefined;
  const [file, line, column, text, endLine, endColumn] = plainItems(error.args.items.at(1) ?? null) ?? [];
  if (
    typeof file !== "string" ||
    typeof line !== "number" ||
    typeof column !== "number" ||
    typeof text !== "string"
  ) {
    return undefined;
  }
  const to = typeof endColumn !== "number" ? column : endLine === line ? endColumn - 1 : Infinity;
  return { file, line, text, from: column - 1, to };
}

function placesOf(traceback: PyTraceback | undefined): Place[] {
  const places: Place[] = [];
  for (let entry = traceback; entry; entry = entry.next) if (!entry.place.isLibrary) places.push(entry.place);
  return places;
}

function frames(traceback: PyTraceback | undefined): string {
  const places = placesOf(traceback);
  let text = places.length > 0 ? "Traceback (most recent call last):\n" : "";
  for (let index = 0, repeats = 1; index < places.length; index++, repeats++) {
    if (repeats <= REPEATS_SHOWN) text += entry(places[index]);
    if (places[index + 1]?.span === places[index].span) continue;
    const hidden = repeats - REPEATS_SHOWN;
    if (hidden > 0) text += `  [Previous line repeated ${hidden} more time${hidden > 1 ? "s" : ""}]\n`;
    repeats = 0;
  }
  return text;
}

function entry({ source, span, codeName }: Place): string {
  const [start, end] = [source.position(span.start), source.position(span.end)];
  const to = end.line === start.line ? end.column - 1 : Infinity;
  return `  File "${source.name}", line ${start.line}, in ${codeName}\n${excerpt(source.lineText(start.line), start.column - 1, to)}`;
}

/** A line without its indent, and carets under the code points from `from` up to `to`. */
function excerpt(line: string, from: number, to: number): string {
  const shown = line.trim();
  if (!shown) return "";
  const indent = line.length - line.trimStart().length;
  const start = Math.max(0, from - indent);
  const width = Math.max(1, Math.min(to - indent, [...shown].length) - start);
  return `    ${shown}\n    ${" ".repeat(start)}${"^".repeat(width)}\n`;
}
