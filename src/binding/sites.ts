import type { Source, Span } from "../lexer/source.ts";
import type * as ast from "../parser/ast.ts";

interface SiteBase {
  /** The parameter, free name, variable or attribute. */
  readonly name: string;
  /** The name of the function or class that it belongs to; for a loop, of the code around the loop. */
  readonly owner: string;
  readonly source: Source;
  /** The default, the name's first use, the variable's first assignment in the loop, or the attribute's name. */
  readonly span: Span;
}

export interface DefaultSite extends SiteBase {
  readonly kind: "default";
  readonly node: ast.Default;
}

export interface NameSite extends SiteBase {
  readonly kind: "name";
}

export interface LoopSite extends SiteBase {
  readonly kind: "loop";
  /** False for a variable that only the loop's body assigns. */
  readonly isTarget: boolean;
}

export interface AttributeSite extends SiteBase {
  readonly kind: "attribute";
  readonly value: ast.Expr;
}

/** One place where a binding can act. The resolver makes each once, so sites compare by identity. */
export type Site = DefaultSite | NameSite | LoopSite | AttributeSite;

/** A number, signed number, string, bytes, None, True, False or `...`. */
export function isLiteral(node: ast.Expr): boolean {
  if (node.kind !== "UnaryOp") return node.kind === "Constant";
  const { op, operand } = node;
  const isNumber = operand.kind === "Constant" && ["int", "float", "imaginary"].includes(operand.type);
  return isNumber && (op === "-" || op === "+");
}

export function isEmptyDisplay(node: ast.Expr): boolean {
  return (
    (node.kind === "List" && node.elts.length === 0) || (node.kind === "Dict" && node.entries.length === 0)
  );
}
