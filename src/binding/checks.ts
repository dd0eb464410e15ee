/** Compile-time errors that need no scopes, but more context than the grammar has. */
import type * as ast from "../parser/ast.ts";
import type { Fail } from "../parser/literals.ts";
import { docstring, subpatterns } from "../parser/walk.ts";

const FUTURE_FEATURES = new Set(
  `nested_scopes generators division absolute_import with_statement print_function unicode_literals
   generator_stop annotations`.split(/\s+/),
);

export function isFutureImport(node: ast.Stmt): node is ast.ImportFrom {
  return node.kind === "ImportFrom" && node.module === "__future__" && node.level === 0;
}

/** The `__future__` imports that open a module, where alone they may stand. */
export function leadingFutureImports(body: ast.Block, fail: Fail): ast.ImportFrom[] {
  const imports: ast.ImportFrom[] = [];
  for (const node of body.slice(docstring(body) === undefined ? 0 : 1)) {
    if (!isFutureImport(node)) break;
    const unknown = node.names.find((alias) => !FUTURE_FEATURES.has(alias.name));
    if (unknown?.name === "braces") fail("not a chance", unknown);
    if (unknown) fail(`future feature ${unknown.name} is not defined`, unknown);
    imports.push(node);
  }
  return imports;
}

export function checkTry(node: ast.Try, fail: Fail): void {
  const { handlers } = node;
  if (handlers.length === 0 && (node.finalbody.length === 0 || node.orelse.length > 0)) {
    fail("expected 'except' or 'finally' block", { start: node.end, end: node.end });
  }
  const bare = handlers.slice(0, -1).find((handler) => !handler.type);
  if (bare) fail("default 'except:' must be last", bare);
  const odd = handlers.find((handler) => handler.isStar !== handlers[0].isStar);
  if (odd) fail("cannot have both 'except' and 'except*' on the same 'try'", odd);
}

/** Checks a pattern, and gives the names that it binds. Only the last choice may match everything. */
export function checkPattern(node: ast.Pattern, isLastChoice: boolean, fail: Fail): ast.Name[] {
  if (node.kind === "MatchAs" && !node.pattern && !isLastChoice) {
    fail(
      `${node.name ? `name capture '${node.name.id}'` : "wildcard"} makes remaining patterns unreachable`,
      node,
    );
  }
  if (node.kind === "MatchOr") {
    const last = node.patterns.length - 1;
    const choices = node.patterns.map((choice, index) =>
      checkPattern(choice, isLastChoice && index === last, fail),
    );
    const spellings = choices.map((names) => String(names.map((name) => name.id).sort()));
    if (new Set(spellings).size > 1) fail("alternative patterns bind different names", node);
    return choices[0];
  }
  const inner = subpatterns(node);
  const stars = inner.filter((pattern) => pattern.kind === "MatchStar");
  if (stars.length > 0 && node.kind !== "MatchSequence") fail("invalid syntax", stars[0]);
  if (stars.length > 1) fail("multiple starred names in sequence pattern", node);
  const names = inner.flatMap((pattern) =>
    checkPattern(pattern, isLastChoice || node.kind !== "MatchAs", fail),
  );
  const own = node.kind === "MatchMapping" ? node.rest : "name" in node ? node.name : undefined;
  if (own) names.push(own);
  const repeated = names.find((name, index) => names.findIndex((other) => other.id === name.id) < index);
  if (repeated) fail(`multiple assignments to name '${repeated.id}' in pattern`, repeated);
  return names;
}
