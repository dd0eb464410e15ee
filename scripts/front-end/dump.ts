// Reads {name, text} as lines of JSON, and answers each with our tree and scopes. `check.py` drives it.
import { createInterface } from "node:readline";
import { analyse } from "../../src/binding/resolve.ts";
import type { Scope } from "../../src/binding/scope.ts";
import { Source } from "../../src/lexer/source.ts";
import { SourceError } from "../../src/lexer/syntax-error.ts";

/** CPython has no scope for a deferred expression: what it holds belongs to the scope round it. */
function describeScopes(scope: Scope): unknown[] {
  const inner = scope.children.flatMap(describeScopes);
  if (scope.kind === "deferred") return inner;
  const isEnclosing = (name: string): boolean => scope.enclosingOwner(name) !== undefined;
  const outer = [...scope.reads.keys()].filter(
    (name) => !scope.bound.has(name) && !scope.nonlocals.has(name),
  );
  const description = {
    name: scope.name,
    locals: [...scope.bound],
    frees: [...[...scope.free.keys()].filter(isEnclosing), ...scope.shared],
    globals: [...scope.globals, ...outer.filter((name) => !isEnclosing(name))],
  };
  return [description, ...inner];
}

/** JSON has no big integers, infinities or lone surrogates that both sides read alike. */
function encode(_key: string, node: { kind?: string; type?: string; value?: unknown } | null): unknown {
  if (node?.kind !== "Constant") return node;
  return { ...node, value: typeof node.value === "string" ? node.value : String(node.value) };
}

createInterface({ input: process.stdin }).on("line", (line) => {
  const { name, text } = JSON.parse(line) as { name: string; text: string };
  try {
    const { body, scope } = analyse(new Source(name, text));
    console.log(JSON.stringify({ body, scopes: describeScopes(scope) }, encode));
  } catch (thrown) {
    if (!(thrown instanceof SourceError)) throw thrown;
    console.log(JSON.stringify({ error: `line ${thrown.line}: ${thrown.message}` }));
  }
});
