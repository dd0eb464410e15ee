import type { IOrAlt } from "chevrotain";
import * as T from "../lexer/tokens.ts";
import { t } from "../lexer/tokens.ts";
import type * as ast from "./ast.ts";
import { BaseGrammar, type Rule } from "./base-grammar.ts";
import * as literals from "./literals.ts";
import { checkTarget } from "./shapes.ts";

/** Literals, displays, comprehensions and f-strings. */
export abstract class AtomGrammar extends BaseGrammar {
  abstract readonly expression: Rule<ast.Expr>;
  abstract readonly operation: Rule<ast.Expr>;
  abstract readonly element: Rule<ast.Expr>;
  abstract readonly rightSide: Rule<ast.Expr>;
  abstract readonly yieldExpression: Rule<ast.Expr>;

  private atoms: IOrAlt<ast.Expr>[] | undefined;

  readonly atom: Rule<ast.Expr> = this.RULE("atom", () =>
    this.OR(
      (this.atoms ??= [
        { ALT: () => this.nameNode(this.CONSUME(T.Name)) },
        { ALT: () => this.SUBRULE(this.number) },
        { ALT: () => literals.singletonConstant(this.CONSUME(T.Singleton)) },
        { ALT: () => this.SUBRULE(this.strings) },
        { ALT: () => this.SUBRULE(this.parentheses) },
        { ALT: () => this.SUBRULE(this.brackets) },
        { ALT: () => this.SUBRULE(this.braces) },
      ]),
    ),
  );

  readonly number: Rule<ast.Expr> = this.RULE("number", () => {
    const token = this.CONSUME(T.NumberLiteral);
    return this.ACTION(() => literals.numberConstant(token, this.fail));
  });

  readonly parentheses: Rule<ast.Expr> = this.RULE("parentheses", (): ast.Expr => {
    const start = this.CONSUME(t("(")).startOffset;
    const elts: ast.Expr[] = [];
    let generators: ast.ForClause[] | undefined;
    let isTuple = true;
    this.OPTION(() =>
      this.OR([
        {
          ALT: () => {
            elts.push(this.SUBRULE(this.yieldExpression));
            isTuple = false;
          },
        },
        {
          ALT: () => {
            elts.push(this.SUBRULE(this.element));
            generators = this.OPTION1(() => this.SUBRULE(this.forClauses));
            isTuple = this.moreItems(elts, () => this.SUBRULE1(this.element));
          },
        },
      ]),
    );
    this.CONSUME(t(")"));
    if (generators) return this.comprehension("GeneratorExp", elts, generators, start);
    if (isTuple) return { kind: "Tuple", elts, start, end: this.end() };
    if (elts[0].kind === "Starred") this.fail("cannot use starred expression here", elts[0]);
    return elts[0];
  });

  readonly brackets: Rule<ast.Expr> = this.RULE("brackets", (): ast.Expr => {
    const start = this.CONSUME(t("[")).startOffset;
    const elts: ast.Expr[] = [];
    const generators = this.OPTION(() => {
      elts.push(this.SUBRULE(this.element));
      this.moreItems(elts, () => this.SUBRULE1(this.element));
      return this.OPTION1(() => this.SUBRULE(this.forClauses));
    });
    this.CONSUME(t("]"));
    if (generators) return this.comprehension("ListComp", elts, generators, start);
    return { kind: "List", elts, start, end: this.end() };
  });

  readonly braces: Rule<ast.Expr> = this.RULE("braces", () => {
    const start = this.CONSUME(t("{")).startOffset;
    const items: (ast.Expr | ast.DictEntry)[] = [];
    const generators = this.OPTION(() => {
      items.push(this.SUBRULE(this.braceItem));
      this.moreItems(items, () => this.SUBRULE1(this.braceItem));
      return this.OPTION1(() => this.SUBRULE(this.forClauses));
    });
    this.CONSUME(t("}"));
    return this.ACTION(() => this.setOrDict(items, generators, start));
  });

  readonly braceItem: Rule<ast.Expr | ast.DictEntry> = this.RULE("braceItem", () =>
    this.OR<ast.Expr | ast.DictEntry>([
      {
        ALT: () => {
          this.CONSUME(t("**"));
          return { key: undefined, value: this.SUBRULE(this.operation) };
        },
      },
      {
        ALT: () => {
          const key = this.SUBRULE(this.element);
          const entry = this.OPTION(() => {
            this.CONSUME(t(":"));
            return { key, value: this.SUBRULE(this.expression) };
          });
          return entry ?? key;
        },
      },
    ]),
  );

  readonly forClauses: Rule<ast.ForClause[]> = this.RULE("forClauses", () => {
    const clauses: ast.ForClause[] = [];
    this.AT_LEAST_ONE(() => {
      const isAsync = this.OPTION(() => this.CONSUME(t("async"))) !== undefined;
      const target = this.SUBRULE(this.forTarget);
      const iter = this.SUBRULE(this.operation);
      const ifs: ast.Expr[] = [];
      this.MANY(() => {
        this.CONSUME(t("if"));
        ifs.push(this.SUBRULE1(this.operation));
      });
      clauses.push({ target, iter, ifs, isAsync });
    });
    return clauses;
  });

  readonly forTarget: Rule<ast.Expr> = this.RULE("forTarget", () => {
    this.CONSUME(t("for"));
    const target = this.itemOrTuple((index) => this.subrule(index, this.element));
    this.CONSUME(T.ForIn);
    this.ACTION(() => checkTarget(target, "assign to", this.fail));
    return target;
  });

  readonly strings: Rule<ast.Expr> = this.RULE("strings", () => {
    const parts: ast.Expr[] = [];
    this.AT_LEAST_ONE(() =>
      this.OR([
        {
          ALT: () => {
            const token = this.CONSUME(T.StringLiteral);
            this.ACTION(() => parts.push(literals.stringConstant(token, this.fail)));
          },
        },
        {
          ALT: () => {
            const raw = /r/i.test(this.CONSUME(T.FStringStart).image);
            const start = this.LA(0).startOffset;
            const body = this.SUBRULE(this.fStringBody, { ARGS: [raw] });
            this.CONSUME(T.FStringEnd);
            parts.push({ ...body, start, end: this.end() });
          },
        },
      ]),
    );
    return this.ACTION(() => literals.concatenate(parts, this.fail));
  });

  readonly fStringBody: Rule<ast.JoinedStr, [boolean]> = this.RULE("fStringBody", (raw: boolean) => {
    const start = this.here();
    const parts: ast.Expr[] = [];
    this.MANY(() =>
      this.OR([
        {
          ALT: () => {
            const token = this.CONSUME(T.FStringText);
            this.ACTION(() => parts.push(literals.fStringText(token, raw, this.fail)));
          },
        },
        { ALT: () => void parts.push(this.SUBRULE(this.fStringField, { ARGS: [raw] })) },
      ]),
    );
    return this.ACTION(() => literals.joinedString(parts, { start, end: this.end() }));
  });

  readonly fStringField: Rule<ast.Expr, [boolean]> = this.RULE("fStringField", (raw: boolean) => {
    const start = this.CONSUME(t("{")).startOffset;
    const value = this.SUBRULE(this.rightSide);
    const echo = this.OPTION(() => {
      this.CONSUME(t("="));
      return { start: start + 1, end: this.here() };
    });
    const letter = this.OPTION1(() => {
      this.CONSUME(t("!"));
      return this.CONSUME(T.Name);
    });
    const spec = this.OPTION2(() => {
      this.CONSUME(t(":"));
      return this.SUBRULE(this.fStringBody, { ARGS: [raw] });
    });
    this.CONSUME(t("}"));
    return this.ACTION((): ast.Expr => {
      const conversion = letter?.image ?? (echo && !spec ? "r" : undefined);
      if (conversion !== undefined && conversion !== "r" && conversion !== "s" && conversion !== "a") {
        const message = `f-string: invalid conversion character '${conversion}': expected 's', 'r', or 'a'`;
        return this.fail(message, { start, end: this.end() });
      }
      const field: ast.Expr = { kind: "FormattedValue", value, conversion, spec, start, end: this.end() };
      if (!echo) return field;
      return literals.joinedString([literals.textConstant(this.source.slice(echo), echo), field], field);
    });
  });

  protected comprehension(
    kind: ast.Comprehension["kind"],
    elts: readonly ast.Expr[],
    generators: readonly ast.ForClause[],
    start: number,
    key?: ast.Expr,
  ): ast.Comprehension {
    return this.ACTION(() => {
      const [elt] = elts;
      if (elts.length > 1) this.fail("did you forget parentheses around the comprehension target?", elt);
      if (elt.kind === "Starred") this.fail("iterable unpacking cannot be used in comprehension", elt);
      return { kind, key, elt, generators, start, end: this.end() };
    });
  }

  private setOrDict(
    items: readonly (ast.Expr | ast.DictEntry)[],
    generators: readonly ast.ForClause[] | undefined,
    start: number,
  ): ast.Expr {
    const end = this.end();
    const elts = items.filter((item): item is ast.Expr => "kind" in item);
    const entries = items.filter((item): item is ast.DictEntry => !("kind" in item));
    if (elts.length > 0) {
      if (entries.length > 0) this.fail("':' expected after dictionary key", elts[0]);
      return generators
        ? this.comprehension("SetComp", elts, generators, start)
        : { kind: "Set", elts, start, end };
    }
    if (!generators) return { kind: "Dict", entries, start, end };
    const [{ key, value }] = entries;
    if (!key) this.fail("dict unpacking cannot be used in dict comprehension", value);
    const values = entries.map((entry) => entry.value);
    return this.comprehension("DictComp", values, generators, start, key);
  }
}
