/** Arbitraries for programs: edits of the examples, and new ones full of scopes, loops and defaults. */
import fc from "fast-check";
import { EXAMPLE_FILES } from "../../examples.ts";

const EXAMPLES = Object.values(EXAMPLE_FILES).map((text) => text.replace(/^#.*\n/gm, "").trimEnd());

const TOKEN = /\w+|"[^"\n]*"|\s+|./gs;
const SPLINTERS = [
  ...`( ) [ ] { } , : . = * ** => < > := @ \\ ' " f"{ # ; lambda yield fresh once local static not del`.split(
    " ",
  ),
  ...`None [] {} 0 -1 2**70 1e400 ... self __function__ __proto__ constructor deftime print type super`.split(
    " ",
  ),
  ...["\n", "\t", "\f", "\0", "\u00a0", "\u201c", "\ud800", "😀", "\n    ", "global ", "nonlocal "],
];

const isName = (token) =>
  /^[a-z_]\w*$/i.test(token) && !/^(def|class|for|in|if|else|return|lambda|import|while)$/.test(token);

function replaceToken(text, at, isFit, replacement) {
  const tokens = text.match(TOKEN) ?? [];
  const places = [...tokens.keys()].filter((index) => isFit(tokens[index]));
  const pick = (choice) => places[choice % places.length];
  if (places.length > 0) tokens[pick(at)] = replacement((choice) => tokens[pick(choice)]);
  return tokens.join("");
}

function editLines(text, edit) {
  const lines = text.split("\n");
  edit(lines, (choice) => choice % lines.length);
  return lines.join("\n");
}

/** Each takes a text and two numbers that say where and what. Most keep the program valid, so that it runs. */
const EDITS = [
  (text, a, b) => replaceToken(text, a, isName, (other) => other(b)),
  (text, a, b) =>
    replaceToken(
      text,
      a,
      (token) => /^["\d]/.test(token),
      () => text.match(/\w+/g)?.at(b % 9) ?? "[]",
    ),
  (text, a, b) =>
    replaceToken(
      text,
      a,
      () => true,
      (own) => SPLINTERS[b % SPLINTERS.length] + (b % 3 ? own(a) : ""),
    ),
  (text, a) => editLines(text, (lines, at) => lines.splice(at(a), 1)),
  (text, a, b) =>
    editLines(text, (lines, at) =>
      lines.splice(at(a), 0, lines[at(a)].match(/^ */)[0] + lines[at(b)].trimStart()),
    ),
  (text, a) =>
    `${a % 2 ? "def outer():" : "class Outer:"}\n${text.replace(/^/gm, "    ")}\n${a % 2 ? "outer()" : ""}`,
  (text) => `for i in range(2):\n${text.replace(/^/gm, "    ")}`,
  (text, a) => `${text}\n${EXAMPLES[a % EXAMPLES.length]}`,
];

const choice = fc.noBias(fc.nat(9999));

export const mutatedExample = fc
  .tuple(
    fc.constantFrom(...EXAMPLES),
    fc.array(fc.tuple(fc.constantFrom(...EDITS), choice, choice), { minLength: 1, maxLength: 3 }),
  )
  .map(([example, edits]) => edits.reduce((text, [edit, a, b]) => edit(text, a, b), example));

/** A template literal whose holes are arbitraries. */
const form = (parts, ...holes) => fc.tuple(...holes).map((texts) => String.raw({ raw: parts }, ...texts));
const nested = (maxDepth, ...forms) => fc.oneof({ maxDepth, depthSize: "large" }, ...forms);

const name = fc.constantFrom("a", "b", "i");
const callee = fc.constantFrom("f", "g");
const marker = fc.constantFrom("=", "=", "=", "=", "=>", "=fresh ", "=once ");

const { expression } = fc.letrec((tie) => {
  const inner = tie("expression");
  return {
    expression: nested(
      3,
      fc.oneof(name, callee, fc.constantFrom("[]", "{}", "1", "[[0]]", "C()", "C.a", "kept")),
      form`${callee}()`,
      form`${callee}(${inner})`,
      form`[${inner}, ${inner}]`,
      form`(lambda: ${inner})`,
      form`(lambda ${name}${marker}${inner}: ${inner})`,
      form`(lambda ${name}${marker}${inner}: ${inner})()`,
      form`[${inner} for ${name} in range(2)]`,
      form`(${inner} for ${name} in [${inner}])`,
      form`(${inner} if ${name} else ${inner})`,
      form`use(${inner})`,
    ),
  };
});

const { block } = fc.letrec((tie) => {
  const body = tie("block").map((text) => text.replace(/^/gm, "  "));
  const parameters = fc.oneof(
    fc.constant(""),
    form`${name}${marker}${expression}`,
    form`a${marker}${expression}, *, b${marker}${expression}`,
  );
  const opening = fc.constantFrom(
    "",
    "",
    "",
    "  global a2\n",
    "  yield a\n",
    "  local n = [i]\n",
    "  print(__function__)\n",
  );
  const decorator = fc.constantFrom("", "", "", "@deftime\n", "@keep\n");
  const statement = nested(
    3,
    fc.oneof(
      form`${name} = ${expression}`,
      form`keep(${expression})`,
      form`keep(lambda: ${name})`,
      form`print(use(${callee}))`,
      form`print(${name} := ${expression})`,
      form`del ${name}`,
      form`${name} += ${expression}`,
      form`print(${callee}.__defaults__, ${callee}.__closure__, sorted(locals()))`,
      form`keep(type(${callee})(${callee}.__code__, globals()))`,
    ),
    form`${decorator}def ${callee}(${parameters}):\n${opening}${body}\n  return ${expression}\nuse(keep(${callee}))`,
    form`def g(c=[]):\n  for c in range(2):\n    def f():\n      nonlocal c\n      c = ${expression}\n    yield keep(f), c\nuse(g)`,
    form`for ${name} in range(2):\n${body}\n  ${fc.constantFrom("pass", "break", "continue")}`,
    form`while len(kept) < 3:\n  keep(${expression})\n${body}`,
    form`class C:\n  a = ${expression}\n${body}\nuse(C)`,
    form`try:\n${body}\nexcept Exception as ${name}:\n${body}`,
    form`try:\n${body}\nfinally:\n${body}`,
  );
  return { block: fc.array(statement, { minLength: 1, maxLength: 2 }).map((each) => each.join("\n")) };
});

/** Gives every name a value, and lets a program go on after an error, so that more of it runs. */
const PRELUDE = `
a, b, i, kept = [], {}, 0, []
f = g = lambda x=[]: x
class C: a = []
def keep(x):
    kept.append(x)
    return x
def use(x):
    try:
        x = x() if callable(x) else x
        return list(x) if hasattr(x, "send") else x
    except (NameError, TypeError, AttributeError) as error:
        return type(error)
`;

export const generatedProgram = form`${fc.constant(PRELUDE)}${block}\n${block}\nprint([use(x) for x in kept[:9]])\n`;
