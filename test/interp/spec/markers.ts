import { rule } from "./rule.ts";

rule(
  "markers override every binding",
  `
  def f(a=<[]>, b=fresh [], c=new [], d=separate [], e=another [], g=unique [], h=>[], i=once [], static j=[]):
      return a, b, c, d, e, g, h, i, j
  print(*[int(x is y) for x, y in zip(f(), f())])`,
  { "*": "0 0 0 0 0 0 0 1 1" },
);

rule(
  "a comparison or a lambda inside <...> needs parentheses",
  `
  def f(a=<(1 < 2)>, b=<(lambda: 3)>):
      return a, b()
  print(f())
  exec("def g(a=<1 < 2>): pass")`,
  { late: "(True, 3) / ! SyntaxError" },
);

rule(
  "a word is a marker only before a space and an operand",
  `
  new, fresh, once = [5, 6], 3, 7
  def f(a=new [1], b=new[1], c=fresh - 1, d=once if new else 0, e=fresh, g=new not fresh, h=new lambda: 8, i=fresh not in new):
      return a, b, c, d, e, g, h(), i
  print(f())`,
  { late: "([1], 6, 2, 7, 3, False, 8, True)" },
);

rule(
  "a local statement is evaluated once, at the def, and keeps rebinding",
  `
  start = 10
  def make():
      def count(start=0):
          n += 1
          if False:
              local n = print("evaluated") or start
          return n
      return count
  first, second = make(), make()
  print(first(), first(), second())`,
  { "*": "evaluated / evaluated / 11 12 11" },
);

rule(
  "local is a plain assignment in a module or a class",
  `
  local a = 1
  class C:
      local b = a + 1
  print(a, C.b)`,
  { "*": "1 2" },
);

rule(
  "__function__ is the running function, before its decorators",
  `
  @lambda function: [function]
  def f():
      return __function__, __this_function__, (lambda: __function__.__name__)()
  print(f[0]()[:2] == (f[0], f[0]), f[0]()[2])`,
  { "*": "True <lambda>" },
);

rule(
  "deftime(f) is a copy whose body captures, with its recursion and its defaults kept",
  `
  n = 1
  def f(depth, seen=[]):
      seen.append(n)
      return f(depth - 1) if depth else seen
  copy = deftime(f)
  n = 2
  copy(1)
  print(f(0), copy is f)`,
  { late: "[1, 1, 2] False" },
);

rule(
  "@deftime works under every binding",
  `
  n = 1
  @deftime
  def f(depth):
      return f(depth - 1) if depth else n
  def caller(g, n):
      return g(1)
  kept, f, n = f, None, 2
  print(caller(kept, 3))`,
  { "*": "1" },
);
