import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { analyse } from "../../src/binding/resolve.ts";
import { Source } from "../../src/lexer/source.ts";
import { SourceError } from "../../src/lexer/syntax-error.ts";
import { Grammar } from "../../src/parser/grammar.ts";
import { outputOf } from "../support.ts";
import { rulesOf } from "./ebnf.ts";

test("grammar.md has the parser's rules, and Chevrotain finds them unambiguous", () => {
  const page = readFileSync(new URL("../../grammar.md", import.meta.url), "utf8");
  const blocks = [...page.matchAll(/```ebnf\n(.*?)```/gs)].map((match) => match[1]).join(" ");
  const text = blocks.replaceAll("(* added *)", "").replace(/\s+/g, " ");
  const written = text.split(" ; ").filter((rule) => rule.trim());
  const recorded = Object.entries(rulesOf(new Grammar(true))).map(([name, body]) => `${name} = ${body}`);
  expect(written.map((rule) => rule.trim()).sort()).toEqual(recorded.sort());
});

function errorIn(text) {
  try {
    analyse(new Source("main.py", text));
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
  throw new Error("the text was accepted");
}

test.each([
  ["2 + 3 * 4 ** 2 ** -1", "8.0"],
  ["-2 ** 2", "-4"],
  ["not 1 == 2 and 3 or 4", "3"],
  ["1 | 6 ^ 3 & 5 << 1", "5"],
  ["10 - 3 - 2", "5"],
  ["1 < 2 < 2 is not None", "False"],
  ["0 if 0 else 1 if 0 else 2", "2"],
  [`f"{f"{"a"!r:>{2 + 2}}"}{{}}"`, " 'a'{}"],
  [`f"{1 + 1 = }"`, "1 + 1 = 2"],
])("%s is %s", (code, expected) => expect(outputOf(`print(${code})`)).toBe(expected));

test("soft keywords stay names", () => {
  const code =
    "match = case = type = local = static = new = 1\nmatch += case\nprint(match, type, local, static)";
  expect(outputOf(code)).toBe("2 1 1 1");
});

describe("what CPython does not compile is refused", () => {
  test.each([
    ["f() = 1", "cannot assign to function call"],
    ["a, *b, *c = x", "multiple starred expressions in assignment"],
    ["x.__debug__ = 1", "cannot assign to __debug__"],
    ["f(a=1, a=2)", "keyword argument repeated: a"],
    ["f(a=1, 2)", "positional argument follows keyword argument"],
    ["def f(a=1, b): pass", "parameter without a default follows"],
    ["def f(a, a): pass", "duplicate argument 'a'"],
    ["def f(a: *b): pass", "invalid syntax"],
    ["def f(a: b := 1): pass", "invalid syntax"],
    ["type A[T = *int] = int", "invalid syntax"],
    ["class C(x for x in y): pass", "invalid syntax"],
    ["return", "'return' outside function"],
    ["class C:\n  yield", "'yield' outside function"],
    ["for x in y:\n  def f(): break", "'break' outside loop"],
    ["def f():\n  nonlocal x", "no binding for nonlocal 'x' found"],
    ["def f():\n  x = 1\n  global x", "assigned to before global declaration"],
    ["[i := 0 for i in x]", "cannot rebind comprehension iteration variable"],
    ["[i for i in x if (j := 0) for j in y]", "inner loop cannot rebind"],
    ["x = 1\nfrom __future__ import annotations", "must occur at the beginning"],
    ["try: pass\nexcept: pass\nexcept A: pass", "default 'except:' must be last"],
    ["try: pass\nexcept A, B as e: pass", "must be parenthesized"],
    ["try: pass\nexcept*: pass", "expected one or more exception types"],
    ["for x in y:\n  try: pass\n  except* A: break", "cannot appear in an except* block"],
    ["type A = (x := 1)", "named expression cannot be used"],
    ["def f[T, T](): pass", "duplicate type parameter"],
    ["def f[T=int, U](): pass", "follows default type parameter"],
    ["def f[*T: int](): pass", "cannot use bound with TypeVarTuple"],
    ["def f[T]():\n  nonlocal T", "not allowed for type parameter"],
    ["match x:\n  case a: pass\n  case 1: pass", "makes remaining patterns unreachable"],
    ["match x:\n  case {0: a, False: b}: pass", "duplicate key"],
    ["match x:\n  case f'': pass", "patterns may only match literals"],
    ["match x:\n  case 1j + 1j: pass", "real number required"],
    ["x = 012", "leading zeros"],
    ["x = b'é'", "bytes can only contain ASCII"],
  ])("%j", (text, message) => expect(errorIn(text).message).toContain(message));
});

describe("a syntax error gives the place, the cause and the mend", () => {
  test.each([
    ["x = 1\nprint(“hi”)", 2, 7, /invalid character '“'.*curly quote.*straight one: "$/],
    ["print('hi’)", 1, 7, /unterminated string literal.*curly quote ’/],
    ["x = 3 – 1", 1, 7, /Replace – with -$/],
    ["print（1）", 1, 6, /Replace （ with \($/],
    ["x\u200b = 1", 1, 2, /non-printable character U\+200B\. Delete it/],
    ["if x:\n\ta\n        b", 3, 9, /inconsistent use of tabs.*spaces alone/],
    ["def f():\nreturn 1", 2, 1, /indented block after function definition on line 1\. Indent/],
    ["if x:\n    a\n  b", 3, 3, /unindent does not match.*Line it up/],
    ["a\n  b", 2, 3, /unexpected indent/],
    ["x = [1,\n  2\ny = 3", 1, 5, /'\[' was never closed\. Add the '\]'/],
    ["a\nx = '''text\n\n", 2, 5, /unterminated triple-quoted.*closing quote: '''/],
    ["if x\n  pass", 1, 5, /expected ':'/],
    ["if x = 1: pass", 1, 6, /Maybe you meant '=='/],
    ["f(1 2)", 1, 5, /forgot a comma/],
    ["x = = 1", 1, 5, /^invalid syntax$/],
  ])("%j", (text, line, column, message) => {
    const error = errorIn(text);
    expect(error.message).toMatch(message);
    expect(error.source.position(error.span.start)).toEqual({ line, column });
  });
});

test("deep inputs work, and the limits are named", () => {
  const brackets = (depth) => `print${"(".repeat(depth)}1${")".repeat(depth)}`;
  const blocks = (depth) =>
    Array.from({ length: depth + 1 }, (_, n) => " ".repeat(n) + (n < depth ? "if 1:" : "print(2)")).join(
      "\n",
    );
  // 200 need the large stack of the command's own thread.
  expect(outputOf(brackets(100))).toBe("1");
  expect(outputOf(blocks(100))).toBe("2");
  expect(errorIn(brackets(201)).message).toContain("the limit is 200");
  expect(errorIn(blocks(101)).message).toContain("the limit is 100");
  expect(errorIn("#".repeat(10_000_001)).message).toContain("the limit is 10 MB");
});

test.each([`x = ${"-".repeat(30_000)}1`, `x = 1${"+1".repeat(30_000)}`])(
  "a chain too long for the stack is refused (%#)",
  (text) => {
    expect(errorIn(text).message).toContain("nested too deeply");
  },
);
