import { DEFTIMES, rule } from "./rule.ts";

rule(
  "a free name is read late, or captured at the definition, from the module or an enclosing function",
  `
  a = 1
  def outer():
      b = 1
      f = lambda: (a, b)
      b = 2
      return f
  f = outer()
  a = 2
  print(f())`,
  { "*": "(2, 2)", [DEFTIMES]: "(1, 1)" },
);

rule(
  "a name with no value at the definition stays late, or raises when it is read",
  `
  def f(read):
      return later if read else "unread"
  later = 1
  print(f(False))
  later = 2
  print(f(True))`,
  { "*": "unread / 2", "deftime-strict": "unread / ! NameError" },
);

rule(
  "a built-in is a value",
  `
  f = lambda: len("ab")
  len = lambda text: "mine"
  print(f())`,
  { "*": "mine", [DEFTIMES]: "2" },
);

rule(
  "a name that only nested code reads is free too, and an inner function captures what the outer one sees",
  `
  n = 1
  def outer():
      return lambda: n
  n = 2
  print(outer()())`,
  { "*": "2", [DEFTIMES]: "1" },
);

rule(
  "a global or nonlocal name is never captured, nor looked up in callers",
  `
  g = 1
  def outer():
      n = 1
      def f():
          global g
          nonlocal n
          return g, n
      n = 2
      return f
  f = outer()
  g = 2
  def caller(g, n):
      return f()
  print(caller(3, 3))`,
  { "*": "(2, 2)" },
);

rule(
  "globals() is always the live namespace",
  `
  n = 1
  def f():
      globals()["made"] = globals()["n"]
  n = 2
  f()
  print(made)`,
  { "*": "2" },
);

rule(
  "a deep capture copies with one memo for each function",
  `
  a = [1]
  b = [a]
  f = lambda: (a, b[0] is a)
  g = lambda: a
  a.append(2)
  print(f(), f()[0] is g())`,
  { "*": "([1, 2], True) True", "deftime-deep": "([1], True) False" },
);

rule(
  "a value that cannot be copied is shared whole",
  `
  import sys
  inner = []
  holder = [inner, sys]
  streams = {"out": sys.stdout}
  f = lambda: (holder, streams, sys, inner)
  print(f()[0] is holder, f()[1] is streams, f()[2] is sys, f()[3] is inner)`,
  { "deftime-deep": "True True True False" },
);

rule(
  "a def captures its own name as what the statement binds, after decorators",
  `
  def tagged(f):
      return lambda n: ["tag", f(n)]
  @tagged
  def down(n):
      return down(n - 1) if n else 0
  kept, down = down, None
  print(kept(1))`,
  { [DEFTIMES]: "['tag', ['tag', 0]]", late: "! TypeError" },
);

rule(
  "a method captures its class, after decorators",
  `
  @lambda cls: (cls, "decorated")
  class C:
      def me(self):
          return C[1]
  kept, C = C[0], "rebound"
  print(kept().me())`,
  { [DEFTIMES]: "decorated", "*": "e" },
);

rule(
  "until the statement ends, its name is late",
  `
  f = "old"
  def call_now(function):
      print(function())
      return function
  @call_now
  def f():
      return f
  print(f() is f)`,
  { [`late ${DEFTIMES}`]: "old / True" },
);

rule(
  "a generator expression captures as a lambda does",
  `
  n = 1
  lazy = (n for _ in "a")
  n = 2
  print(list(lazy))`,
  { "*": "[2]", [DEFTIMES]: "[1]" },
);

rule(
  "other comprehensions and class bodies capture nothing",
  `
  n = 1
  def bump():
      global n
      n += 1
  print([bump() or n for _ in "ab"])
  class C:
      bump()
      print(n)`,
  { "*": "[2, 3] / 4" },
);

rule(
  "dynamic takes the nearest caller that has the local bound, and else is late",
  `
  n = "module"
  def read():
      return n
  def unbound():
      result = read()
      n = "too late"
      return result
  def near(n):
      return unbound()
  def far():
      n = "far"
      return near("near"), unbound()
  print(far(), unbound())`,
  { dynamic: "('near', 'far') module", late: "('module', 'module') module" },
);

rule(
  "dynamic counts comprehensions, class bodies and defaults as part of the code round them",
  `
  n = "module"
  def callee():
      class C:
          seen = n
      def inner(x=n):
          return x
      return [n for _ in "a"][0], C.seen, inner()
  def caller(n):
      return callee()
  print(caller("caller"))`,
  { dynamic: "('caller', 'caller', 'caller')" },
);

rule(
  "dynamic hides a caller's comprehension, class, closure and local variables",
  `
  n = "module"
  read = lambda: n
  def in_comprehension():
      return [read() for n in "a"][0]
  def in_class():
      class C:
          n = "class"
          seen = read()
      return C.seen
  def make(n):
      return lambda: n and read()
  def with_static():
      local n = "static"
      return read()
  print(in_comprehension(), in_class(), make("closure")(), with_static())`,
  { dynamic: "module module module module" },
);

rule(
  "a generator's callers are those that resumed it",
  `
  def values():
      while True:
          yield n
  def make(n):
      return values()
  def resume(generator, n):
      return next(generator)
  generator = make("maker")
  print(resume(generator, "first"), resume(generator, "second"))`,
  { dynamic: "first second" },
);

rule(
  "library code is outside every binding, and invisible to searches of callers",
  `
  import contextlib, dataclasses, functools
  self = args = func = "module"
  read = lambda *_: (self, args, func)
  @contextlib.contextmanager
  def managed():
      yield read()
  @dataclasses.dataclass
  class Point:
      x: tuple = dataclasses.field(default_factory=read)
  with managed() as seen:
      print({*seen, *Point().x, *functools.partial(read)()})`,
  { "*": "{'module'}" },
);

rule(
  "a binding governs the user's imported files",
  `
  import box
  box.add()
  box.n = 2
  print(box.add(), box.read())`,
  { late: "[1, 1] 2", fresh: "[1] 2", deftime: "[1, 1] 1", "deftime,fresh late,fresh,deftime": "[1] 1" },
  { modules: { "box.py": "n = 1\nread = lambda: n\ndef add(to=[]):\n    to.append(1)\n    return to" } },
);

rule(
  "type(f)(code, namespace) is a definition",
  `
  f = lambda: n
  space = {"n": 1}
  g = type(f)(f.__code__, space)
  space["n"] = 2
  print(g())`,
  { "*": "2", [DEFTIMES]: "1" },
);
