import { createToken, type IToken, type TokenType } from "chevrotain";
import type { Span } from "./source.ts";

/** The vocabulary that the parser reads. The scanner's coarser tokens are retagged to these. */
export const vocabulary: TokenType[] = [];

function token(name: string, ...categories: TokenType[]): TokenType {
  const type = createToken({ name, categories });
  vocabulary.push(type);
  return type;
}

export const Name = token("NAME");
export const NumberLiteral = token("NUMBER");
export const StringLiteral = token("STRING");
export const FStringStart = token("FSTRING_START");
export const FStringText = token("FSTRING_TEXT");
export const FStringEnd = token("FSTRING_END");
export const Newline = token("NEWLINE");
export const Indent = token("INDENT");
export const Dedent = token("DEDENT");

export const BinaryOperator = token("BINARY_OPERATOR");
export const PrefixOperator = token("PREFIX_OPERATOR");
export const AugmentedAssign = token("AUGMENTED_ASSIGN");
export const Singleton = token("SINGLETON");

/** Tokens that are spelt like others, and told apart by where they stand. */
export const ForIn = token("FOR_IN");
export const ItemsOpen = token("ITEMS_OPEN");
export const Match = token("MATCH");
export const Case = token("CASE");
export const TypeAlias = token("TYPE");
export const Print = token("PRINT");
export const Local = token("LOCAL");
export const Static = token("STATIC");
export const MarkerWord = token("MARKER_WORD");
export const AngleOpen = token("ANGLE_OPEN");
export const AngleClose = token("ANGLE_CLOSE");
export const LateArrow = token("LATE_ARROW");

/** Every keyword and operator, by its spelling. */
export const spelled = new Map<string, TokenType>();

function spell(spellings: string, ...categories: TokenType[]): void {
  for (const text of spellings.split(" ")) spelled.set(text, token(`'${text}'`, ...categories));
}

spell("as assert async await break class continue def del elif else except finally for from global");
spell("if import lambda nonlocal pass raise return try while with yield");
spell("( ) [ ] { } , : ; . = -> := !");
spell("None True False ...", Singleton);
spell("* ** / // % @ << >> & | ^ < > <= >= == != and or in is", BinaryOperator);
spell("+ -", BinaryOperator, PrefixOperator);
spell("~ not", PrefixOperator);
spell("+= -= *= /= //= %= @= &= |= ^= >>= <<= **=", AugmentedAssign);
for (const text of ["not in", "is not"]) spelled.set(text, token(`'${text}'`, BinaryOperator));

/** The token type of a keyword or operator. */
export function t(spelling: string): TokenType {
  const type = spelled.get(spelling);
  if (!type) throw new Error(`no token is spelt ${spelling}`);
  return type;
}

export function makeToken(type: TokenType, image: string, startOffset: number): IToken {
  return { image, startOffset, tokenType: type, tokenTypeIdx: type.tokenTypeIdx as number };
}

export function retag(target: IToken, type: TokenType): void {
  target.tokenType = type;
  target.tokenTypeIdx = type.tokenTypeIdx as number;
}

export function spanOf(target: IToken): Span {
  return { start: target.startOffset, end: target.startOffset + target.image.length };
}

const NESTING = new Map<TokenType, number>([
  ...["(", "[", "{"].map((text) => [t(text), 1] as const),
  ...[")", "]", "}"].map((text) => [t(text), -1] as const),
  [ItemsOpen, 1],
]);

/** 1 for an opening bracket, -1 for a closing one, else 0. */
export function nesting(target: IToken): number {
  return NESTING.get(target.tokenType) ?? 0;
}
