/** The syntax tree. Node and field names follow CPython's `ast` module where it has the same construct. */
import type { Source, Span } from "../lexer/source.ts";

type Node<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;
type Exprs = readonly Expr[];
export type Block = readonly Stmt[];

export interface Module {
  readonly source: Source;
  readonly body: Block;
}

export type BinaryOperator = "+" | "-" | "*" | "/" | "//" | "%" | "**" | "@" | "<<" | ">>" | "&" | "|" | "^";
export type UnaryOperator = "+" | "-" | "~" | "not";
export type CompareOperator = "<" | "<=" | ">" | ">=" | "==" | "!=" | "in" | "not in" | "is" | "is not";

/** Bytes are held as a string of code units below 256. */
export type Literal =
  | { type: "int"; value: number | bigint }
  | { type: "float" | "imaginary"; value: number }
  | { type: "str" | "bytes"; value: string }
  | { type: "bool"; value: boolean }
  | { type: "None" | "Ellipsis"; value: null };

export type Constant = Node<"Constant", Literal>;
export type Name = Node<"Name", { id: string }>;
export type Attribute = Node<"Attribute", { value: Expr; attr: string }>;
export type Subscript = Node<"Subscript", { value: Expr; slice: Expr }>;
export type Slice = Node<"Slice", { lower?: Expr; upper?: Expr; step?: Expr }>;
export type Starred = Node<"Starred", { value: Expr }>;
export type Display = Node<"List" | "Tuple" | "Set", { elts: Exprs }>;
/** An entry with no key is `**value`. */
export type DictEntry = Readonly<{ key?: Expr; value: Expr }>;
export type Dict = Node<"Dict", { entries: readonly DictEntry[] }>;
export type BinOp = Node<"BinOp", { left: Expr; op: BinaryOperator; right: Expr }>;
export type UnaryOp = Node<"UnaryOp", { op: UnaryOperator; operand: Expr }>;
export type BoolOp = Node<"BoolOp", { op: "and" | "or"; values: Exprs }>;
export type Compare = Node<"Compare", { left: Expr; ops: readonly CompareOperator[]; comparators: Exprs }>;
export type IfExp = Node<"IfExp", { test: Expr; body: Expr; orelse: Expr }>;
export type NamedExpr = Node<"NamedExpr", { target: Name; value: Expr }>;
export type Lambda = Node<"Lambda", { params: readonly Parameter[]; body: Expr }>;
/** A keyword with no name is `**value`. */
export type Keyword = Span & Readonly<{ name?: string; value: Expr }>;
export type Arguments = Readonly<{ args: Exprs; keywords: readonly Keyword[] }>;
export type Call = Node<"Call", { func: Expr } & Arguments>;
export type ForClause = Readonly<{ target: Expr; iter: Expr; ifs: Exprs; isAsync: boolean }>;
/** Only a DictComp has a key. */
export type Comprehension = Node<
  "ListComp" | "SetComp" | "DictComp" | "GeneratorExp",
  { key?: Expr; elt: Expr; generators: readonly ForClause[] }
>;
export type Yield = Node<"Yield" | "YieldFrom", { value?: Expr }>;
export type Await = Node<"Await", { value: Expr }>;
export type FormattedValue = Node<
  "FormattedValue",
  { value: Expr; conversion?: "r" | "s" | "a"; spec?: JoinedStr }
>;
export type JoinedStr = Node<"JoinedStr", { values: Exprs }>;
/** Valid Python that has no meaning here. It is refused when reached, so the rest of the file can be read. */
export type UnsupportedExpr = Node<"Unsupported", { what: string }>;

export type Expr =
  | Constant
  | Name
  | Attribute
  | Subscript
  | Slice
  | Starred
  | Display
  | Dict
  | BinOp
  | UnaryOp
  | BoolOp
  | Compare
  | IfExp
  | NamedExpr
  | Lambda
  | Call
  | Comprehension
  | Yield
  | Await
  | FormattedValue
  | JoinedStr
  | UnsupportedExpr;

/** What a default's marker asks for: `<e>` and `fresh e`, `once e` and `static x=e`, or `=>e`. */
export type Marker = "fresh" | "once" | "arrow";
/** The span is the default as written, with its parentheses and without its marker. */
export type Default = Span & Readonly<{ value: Expr; marker?: Marker }>;
export type ParameterKind =
  "positional-only" | "positional" | "var-positional" | "keyword-only" | "var-keyword";
export type Parameter = Span &
  Readonly<{ name: string; kind: ParameterKind; annotation?: Expr; default?: Default }>;
export type TypeParameter = Node<
  "TypeVar" | "TypeVarTuple" | "ParamSpec",
  { name: string; bound?: Expr; default?: Expr }
>;

type Definition = { name: Name; decorators: Exprs; typeParams: readonly TypeParameter[]; body: Block };
export type FunctionDef = Node<
  "FunctionDef",
  Definition & { params: readonly Parameter[]; returns?: Expr; isAsync: boolean }
>;
export type ClassDef = Node<"ClassDef", Definition & Arguments>;
export type TypeAlias = Node<"TypeAlias", { name: Name; typeParams: readonly TypeParameter[]; value: Expr }>;
export type ExprStmt = Node<"Expr", { value: Expr }>;
export type Assign = Node<"Assign", { targets: Exprs; value: Expr }>;
export type AugAssign = Node<"AugAssign", { target: Expr; op: BinaryOperator; value: Expr }>;
export type AnnAssign = Node<"AnnAssign", { target: Expr; annotation: Expr; value?: Expr; simple: boolean }>;
export type Local = Node<"Local", { target: Name; value: Expr }>;
export type Delete = Node<"Delete", { targets: Exprs }>;
export type Return = Node<"Return", { value?: Expr }>;
export type Raise = Node<"Raise", { exc?: Expr; cause?: Expr }>;
export type Assert = Node<"Assert", { test: Expr; msg?: Expr }>;
export type Jump = Node<"Pass" | "Break" | "Continue">;
export type Declaration = Node<"Global" | "Nonlocal", { names: readonly Name[] }>;
export type Alias = Span & Readonly<{ name: string; asname?: string }>;
export type Import = Node<"Import", { names: readonly Alias[] }>;
export type ImportFrom = Node<"ImportFrom", { module: string; level: number; names: readonly Alias[] }>;
/** Python 2's statement. `newline` is false after a trailing comma. */
export type Print = Node<"Print", { dest?: Expr; values: Exprs; newline: boolean }>;
export type If = Node<"If", { test: Expr; body: Block; orelse: Block }>;
export type While = Node<"While", { test: Expr; body: Block; orelse: Block }>;
export type For = Node<"For", { target: Expr; iter: Expr; body: Block; orelse: Block; isAsync: boolean }>;
export type WithItem = Readonly<{ context: Expr; target?: Expr }>;
export type With = Node<"With", { items: readonly WithItem[]; body: Block; isAsync: boolean }>;
export type Handler = Span & Readonly<{ type?: Expr; name?: Name; body: Block; isStar: boolean }>;
export type Try = Node<"Try", { body: Block; handlers: readonly Handler[]; orelse: Block; finalbody: Block }>;
export type MatchCase = Readonly<{ pattern: Pattern; guard?: Expr; body: Block }>;
export type Match = Node<"Match", { subject: Expr; cases: readonly MatchCase[] }>;

export type Stmt =
  | FunctionDef
  | ClassDef
  | TypeAlias
  | ExprStmt
  | Assign
  | AugAssign
  | AnnAssign
  | Local
  | Delete
  | Return
  | Raise
  | Assert
  | Jump
  | Declaration
  | Import
  | ImportFrom
  | Print
  | If
  | While
  | For
  | With
  | Try
  | Match;

type Patterns = readonly Pattern[];
export type MatchMapping = Node<"MatchMapping", { keys: Exprs; patterns: Patterns; rest?: Name }>;
export type MatchSequence = Node<"MatchSequence", { patterns: Patterns }>;
/** The last `keywords.length` patterns are the keyword ones. */
export type MatchClass = Node<"MatchClass", { cls: Expr; patterns: Patterns; keywords: readonly string[] }>;
export type Pattern =
  | Node<"MatchValue" | "MatchSingleton", { value: Expr }>
  | Node<"MatchStar", { name?: Name }>
  | Node<"MatchAs", { pattern?: Pattern; name?: Name }>
  | Node<"MatchOr", { patterns: Patterns }>
  | MatchSequence
  | MatchMapping
  | MatchClass;

export type FunctionNode = FunctionDef | Lambda;
