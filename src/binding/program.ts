import type { Source } from "../lexer/source.ts";
import type * as ast from "../parser/ast.ts";
import type { Scope } from "./scope.ts";
import type { AttributeSite, DefaultSite, LoopSite } from "./sites.ts";

export type Loop = ast.For | ast.While | ast.ForClause;
export type ScopeNode = ast.FunctionNode | ast.ClassDef | ast.Comprehension | readonly ast.TypeParameter[];

/** A parsed and resolved source. It is the same under every binding, so runs share it. */
export interface Program {
  readonly source: Source;
  readonly body: ast.Block;
  readonly scope: Scope;
  readonly scopes: ReadonlyMap<ScopeNode, Scope>;
  /** The scope of each expression that may be evaluated later than where it stands. */
  readonly deferred: ReadonlyMap<ast.Expr, Scope>;
  /** A default that every rule simply keeps has no site. */
  readonly defaultSites: ReadonlyMap<ast.Default, DefaultSite>;
  readonly loopSites: ReadonlyMap<Loop, readonly LoopSite[]>;
  readonly attributeSites: ReadonlyMap<ast.ClassDef, readonly AttributeSite[]>;
  /** `from __future__ import annotations` is in force. */
  readonly postponesAnnotations: boolean;
}

/** Reads an entry that the resolver is certain to have made. */
export function resolved<Key, Entry>(entries: ReadonlyMap<Key, Entry>, key: Key): Entry {
  const entry = entries.get(key);
  if (entry === undefined) throw new Error("the resolver missed a node");
  return entry;
}

/** The names by which a function reaches itself. */
export const SELF_NAMES: ReadonlySet<string> = new Set(["__function__", "__this_function__"]);
