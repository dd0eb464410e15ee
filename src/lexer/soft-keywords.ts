import { tokenMatcher, type IToken, type TokenType } from "chevrotain";
import * as T from "./tokens.ts";
import { t } from "./tokens.ts";

const MARKER_WORDS = new Set(["fresh", "new", "separate", "another", "unique", "once"]);
const LITERALS = [T.Name, T.NumberLiteral, T.StringLiteral, T.FStringStart, T.Singleton];
const STATEMENT_ENDS = new Set([T.Newline, T.Indent, T.Dedent, t(";"), t(":")]);
const [COLON, COMMA, EQUALS, FOR, IN, IS, NOT] = [":", ",", "=", "for", "in", "is", "not"].map(t);
const [DEF, LAMBDA, WITH, PAREN] = ["def", "lambda", "with", "("].map(t);

/**
 * Retags the tokens whose role depends on where they stand: soft keywords, binding markers and the
 * print statement. This keeps the grammar's lookahead short, and the words ordinary names elsewhere.
 */
export function retagByContext(scanned: IToken[]): IToken[] {
  const tokens = joinTwoWordOperators(scanned);
  const context = new Context(tokens);
  const matchBodies: number[] = [];
  let blocks = 0;
  let brackets = 0;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const type = token.tokenType;
    brackets += T.nesting(token);
    if (type === T.Indent) blocks++;
    else if (type === T.Dedent && matchBodies.at(-1) === blocks--) matchBodies.pop();
    else if (type === FOR) context.retagNext(index + 1, IN, T.ForIn);
    else if (type === WITH) context.withItems(index + 1);
    else if (type === LAMBDA) context.parameters(index + 1);
    else if (type === DEF) context.parameters(context.find(index, (next) => next.tokenType === PAREN) + 1);
    else if (type === T.Name && brackets === 0 && context.startsStatement(index)) {
      if (token.image === "case" && matchBodies.at(-1) === blocks) T.retag(token, T.Case);
      else context.statementWord(index);
      if (token.tokenType === T.Match) matchBodies.push(blocks + 1);
    }
  }
  return tokens;
}

function joinTwoWordOperators(scanned: IToken[]): IToken[] {
  const tokens: IToken[] = [];
  for (const token of scanned) {
    const previous = tokens[tokens.length - 1] as IToken | undefined;
    const type = token.tokenType;
    if ((type === IN && previous?.tokenType === NOT) || (type === NOT && previous?.tokenType === IS)) {
      previous.image += ` ${token.image}`;
      T.retag(previous, t(previous.image));
    } else tokens.push(token);
  }
  return tokens;
}

class Context {
  private hasOwnPrint: boolean | undefined;

  constructor(private readonly tokens: IToken[]) {}

  startsStatement(index: number): boolean {
    return index === 0 || STATEMENT_ENDS.has(this.tokens[index - 1].tokenType);
  }

  /** The index of the first token at this bracket level that passes the test, or else ends the level or line. */
  find(from: number, test: (token: IToken, index: number) => boolean): number {
    let depth = 0;
    for (let index = from; index < this.tokens.length; index++) {
      const token = this.tokens[index];
      if (token.tokenType === T.Newline || (depth === 0 && test(token, index))) return index;
      depth += T.nesting(token);
      if (depth < 0) return index;
    }
    return this.tokens.length;
  }

  retagNext(from: number, type: TokenType, role: TokenType): void {
    const index = this.find(from, (token) => token.tokenType === type);
    if (this.is(index, type)) T.retag(this.tokens[index], role);
  }

  statementWord(index: number): void {
    const token = this.tokens[index];
    const namesSomething = this.is(index + 1, T.Name);
    if (token.image === "match" && this.opensMatch(index)) T.retag(token, T.Match);
    else if (token.image === "type" && namesSomething) T.retag(token, T.TypeAlias);
    else if (token.image === "local" && namesSomething) T.retag(token, T.Local);
    else if (token.image === "print" && this.isPrintStatement(index)) T.retag(token, T.Print);
  }

  /** Tells `with (a as b, c):` from a parenthesised expression. */
  withItems(open: number): void {
    if (!this.is(open, PAREN)) return;
    const close = this.find(open + 1, () => false);
    const has = (...spellings: string[]): boolean =>
      this.find(open + 1, (token) => spellings.some((text) => token.tokenType === t(text))) < close;
    if (this.is(close + 1, COLON) && (has("as") || (has(",") && !has("for", "yield", ":=")))) {
      T.retag(this.tokens[open], T.ItemsOpen);
    }
  }

  /** Finds the markers in the parameter list that starts here. */
  parameters(from: number): void {
    const inLambda = this.is(from - 1, LAMBDA);
    let innerLambdas = 0;
    this.find(from, (token, index) => {
      if (token.tokenType === LAMBDA) innerLambdas++;
      else if (token.tokenType === COLON) {
        if (innerLambdas === 0) return inLambda;
        innerLambdas--;
      } else if (innerLambdas > 0) return false;
      else if (token.tokenType === EQUALS) this.defaultMarker(index + 1);
      else if (token.image === "static" && (index === from || this.is(index - 1, COMMA))) {
        if (this.is(index + 1, T.Name)) T.retag(token, T.Static);
      }
      return false;
    });
  }

  private defaultMarker(index: number): void {
    const token = this.tokens[index];
    if (this.is(index, t(">")) && !this.hasSpaceBefore(index)) T.retag(token, T.LateArrow);
    else if (this.is(index, t("<"))) {
      T.retag(token, T.AngleOpen);
      this.retagNext(index + 1, t(">"), T.AngleClose);
    } else if (this.is(index, T.Name) && MARKER_WORDS.has(token.image) && this.hasSpaceBefore(index + 1)) {
      if (this.startsOperand(index + 1) || T.nesting(this.tokens[index + 1]) > 0)
        T.retag(token, T.MarkerWord);
    }
  }

  private opensMatch(index: number): boolean {
    const end = this.find(index, () => false);
    return end > index + 2 && this.is(end - 1, COLON);
  }

  private isPrintStatement(index: number): boolean {
    if (this.startsOperand(index + 1) || this.is(index + 1, t("{"), t("~"))) return true;
    // These parse in Python 3, but can only work there if the program has a `print` of its own.
    return this.is(index + 1, t(">>"), t("["), t("-"), t("+")) && !(this.hasOwnPrint ??= this.rebindsPrint());
  }

  private rebindsPrint(): boolean {
    return this.tokens.some(
      (token, index) =>
        token.image === "print" && (this.is(index + 1, EQUALS) || this.is(index - 1, t("as"), DEF, FOR)),
    );
  }

  private startsOperand(index: number): boolean {
    return this.is(index, ...LITERALS, LAMBDA, NOT);
  }

  private hasSpaceBefore(index: number): boolean {
    return this.tokens[index].startOffset > T.spanOf(this.tokens[index - 1]).end;
  }

  private is(index: number, ...types: TokenType[]): boolean {
    const token = this.tokens[index] as IToken | undefined;
    return token !== undefined && types.some((type) => tokenMatcher(token, type));
  }
}
