import * as T from "../lexer/tokens.ts";
import { t } from "../lexer/tokens.ts";
import type * as ast from "./ast.ts";
import type { Rule } from "./base-grammar.ts";
import { ExpressionGrammar } from "./expression-grammar.ts";
import { singletonConstant } from "./literals.ts";

/** An item between a pattern's brackets: `pattern`, `key: pattern`, `keyword=pattern` or `**rest`. */
interface PatternItem {
  readonly label?: ast.Pattern;
  readonly joiner: string;
  readonly pattern: ast.Pattern;
}

/** The patterns of a `match` statement. */
export abstract class PatternGrammar extends ExpressionGrammar {
  readonly patterns: Rule<ast.Pattern> = this.RULE("patterns", (): ast.Pattern => {
    const start = this.here();
    const patterns = [this.SUBRULE(this.pattern)];
    const isSequence = this.moreItems(patterns, () => this.SUBRULE1(this.pattern));
    return isSequence ? { kind: "MatchSequence", patterns, start, end: this.end() } : patterns[0];
  });

  readonly pattern: Rule<ast.Pattern> = this.RULE("pattern", (): ast.Pattern => {
    const start = this.here();
    const patterns: ast.Pattern[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t("|"), DEF: () => patterns.push(this.SUBRULE(this.closedPattern)) });
    const pattern: ast.Pattern =
      patterns.length > 1 ? { kind: "MatchOr", patterns, start, end: this.end() } : patterns[0];
    const name = this.OPTION(() => {
      this.CONSUME(t("as"));
      return this.nameNode(this.CONSUME(T.Name));
    });
    if (name?.id === "_") this.fail("cannot use '_' as a target", name);
    return name ? { kind: "MatchAs", pattern, name, start, end: this.end() } : pattern;
  });

  readonly closedPattern: Rule<ast.Pattern> = this.RULE("closedPattern", () => {
    const start = this.here();
    const bracketed = (index: number, open: string, close: string): ast.Pattern => {
      this.consume(index, t(open));
      const items = this.subrule(index, this.patternItems);
      const endsInComma = this.LA(0).tokenType === t(",");
      this.consume(index, t(close));
      return this.ACTION(() => {
        if (open === "{") return this.mappingPattern(items, start);
        const patterns = items.map((item) =>
          item.joiner ? this.fail("invalid syntax", item.pattern) : item.pattern,
        );
        if (open === "(" && patterns.length === 1 && !endsInComma) return patterns[0];
        return { kind: "MatchSequence", patterns, start, end: this.end() };
      });
    };
    const valued = (kind: "MatchValue" | "MatchSingleton", value: ast.Expr): ast.Pattern => {
      if (value.kind === "JoinedStr")
        this.fail("patterns may only match literals and attribute lookups", value);
      return { kind, value, start, end: this.end() };
    };
    return this.OR<ast.Pattern>([
      { ALT: () => this.SUBRULE(this.namePattern) },
      { ALT: () => valued("MatchValue", this.SUBRULE(this.numberPattern)) },
      { ALT: () => valued("MatchValue", this.SUBRULE(this.strings)) },
      { ALT: () => valued("MatchSingleton", singletonConstant(this.CONSUME(T.Singleton))) },
      { ALT: () => bracketed(0, "(", ")") },
      { ALT: () => bracketed(1, "[", "]") },
      { ALT: () => bracketed(2, "{", "}") },
      {
        ALT: () => {
          this.CONSUME(t("*"));
          const name = this.nameNode(this.CONSUME(T.Name));
          return { kind: "MatchStar", name: name.id === "_" ? undefined : name, start, end: this.end() };
        },
      },
    ]);
  });

  readonly numberPattern: Rule<ast.Expr> = this.RULE("numberPattern", (): ast.Expr => {
    const start = this.here();
    const minus = this.OPTION(() => this.CONSUME(t("-")));
    const operand = this.SUBRULE(this.number);
    const left: ast.Expr = minus ? { kind: "UnaryOp", op: "-", operand, start, end: this.end() } : operand;
    const complex = this.OPTION1((): ast.Expr => {
      const sign = this.OR([{ ALT: () => this.CONSUME(t("+")) }, { ALT: () => this.CONSUME1(t("-")) }]);
      const right = this.SUBRULE1(this.number);
      if (right.kind === "Constant" && right.type !== "imaginary") {
        this.fail("imaginary number required in complex literal", right);
      }
      if (operand.kind === "Constant" && operand.type === "imaginary") {
        this.fail("real number required in complex literal", operand);
      }
      return { kind: "BinOp", left, op: sign.image === "+" ? "+" : "-", right, start, end: this.end() };
    });
    return complex ?? left;
  });

  readonly namePattern: Rule<ast.Pattern> = this.RULE("namePattern", () => {
    const name = this.nameNode(this.CONSUME(T.Name));
    const { start } = name;
    let value: ast.Expr = name;
    this.MANY(() => {
      this.CONSUME(t("."));
      const attr = this.identifier(this.CONSUME1(T.Name));
      value = { kind: "Attribute", value, attr, start, end: this.end() };
    });
    const items = this.OPTION(() => {
      this.CONSUME(t("("));
      const inside = this.SUBRULE(this.patternItems);
      this.CONSUME(t(")"));
      return inside;
    });
    return this.ACTION((): ast.Pattern => {
      if (items) return this.classPattern(value, items);
      if (value !== name) return { kind: "MatchValue", value, start, end: this.end() };
      return { kind: "MatchAs", name: name.id === "_" ? undefined : name, start, end: this.end() };
    });
  });

  readonly patternItems: Rule<PatternItem[]> = this.RULE("patternItems", () => {
    const items: PatternItem[] = [];
    this.OPTION(() => {
      items.push(this.SUBRULE(this.patternItem));
      this.moreItems(items, () => this.SUBRULE1(this.patternItem));
    });
    return items;
  });

  readonly patternItem: Rule<PatternItem> = this.RULE("patternItem", () => {
    const rest = this.OPTION(() => this.CONSUME(t("**")));
    const first = this.SUBRULE(this.pattern);
    const labelled = this.OPTION1({
      GATE: () => !rest,
      DEF: () => {
        const joiner = this.OR([
          { ALT: () => this.CONSUME(t(":")) },
          { ALT: () => this.CONSUME(t("=")) },
        ]).image;
        return { label: first, joiner, pattern: this.SUBRULE1(this.pattern) };
      },
    });
    return labelled ?? { joiner: rest ? "**" : "", pattern: first };
  });

  private mappingPattern(items: readonly PatternItem[], start: number): ast.Pattern {
    const keys: ast.Expr[] = [];
    const patterns: ast.Pattern[] = [];
    let rest: ast.Name | undefined;
    for (const { label, joiner, pattern } of items) {
      if (rest) this.fail("invalid syntax", pattern);
      if (joiner === "**") rest = this.plainName(pattern);
      else if (joiner === ":" && label && "value" in label) {
        keys.push(label.value);
        patterns.push(pattern);
      } else this.fail("invalid syntax", label ?? pattern);
    }
    return { kind: "MatchMapping", keys, patterns, rest, start, end: this.end() };
  }

  private classPattern(cls: ast.Expr, items: readonly PatternItem[]): ast.Pattern {
    const keywords: string[] = [];
    for (const { label, joiner, pattern } of items) {
      if (label && joiner === "=") {
        const { id } = this.plainName(label);
        if (keywords.includes(id)) this.fail(`attribute name repeated in class pattern: ${id}`, label);
        keywords.push(id);
      } else if (joiner) this.fail("invalid syntax", pattern);
      else if (keywords.length > 0) this.fail("positional patterns follow keyword patterns", pattern);
    }
    const patterns = items.map((item) => item.pattern);
    return { kind: "MatchClass", cls, patterns, keywords, start: cls.start, end: this.end() };
  }

  private plainName(pattern: ast.Pattern): ast.Name {
    const name = pattern.kind === "MatchAs" && !pattern.pattern ? pattern.name : undefined;
    return name ?? this.fail("invalid syntax", pattern);
  }
}
