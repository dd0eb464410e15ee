import { rule } from "./rule.ts";

rule(
  "when each rule evaluates a default",
  `
  def make(kind):
      print("made", end=" ")
      return kind()
  def f(x=make(list)): pass
  print("|", end=" ")
  f(), f(), f(1)
  print("|", end=" ")
  def g(x=make(tuple)): pass
  print("|", end=" ")
  g()
  print(".")`,
  {
    "*": "made | | made | .",
    "fresh fresh-body caller": "| made made | | made .",
    "fresh-checked fresh-fallback caller-fallback": "made | made made | made | made .",
    "fresh-mutable": "made | made made | made | .",
  },
);

rule(
  "fresh-empty takes exactly [] and {}",
  `
  def f(a=[], b={}, c=[0], d=list(), e=set()):
      return a, b, c, d, e
  print([x is y for x, y in zip(f(), f())])`,
  { "fresh-empty": "[False, False, True, True, True]" },
);

rule(
  "copies are deep or shallow, and are taken of the kept object",
  `
  kept = [[]]
  def f(x=kept):
      return x
  kept.append(1)
  print(f(), f() is kept, f()[0] is kept[0])`,
  { copy: "[[], 1] False False", "copy-shallow": "[[], 1] False True" },
);

rule(
  "a copy's errors propagate from the call",
  `
  import sys
  def f(x=[sys]): pass
  print("defined")
  f()`,
  { copy: "defined / ! TypeError", "copy-shallow": "defined" },
);

rule(
  "only NameError falls back to the kept object",
  `
  n = d = 1
  def f(x=n / d):
      return x
  del n
  print(f())
  n, d = 1, 0
  f()`,
  {
    "fresh-fallback caller-fallback": "1.0 / ! ZeroDivisionError",
    "fresh fresh-checked caller": "! NameError",
  },
);

rule(
  "a caller default sees callers' locals, nearest first, and then its own module, but no enclosing function",
  `
  a = b = c = "module"
  def define():
      c = "enclosing"
      return lambda x=(a, b, c): x
  f = define()
  def near(a):
      return f()
  def far(a, b):
      return near("near")
  print(far("far", "far"))`,
  { "caller caller-fallback": "('near', 'far', 'module')", fresh: "('module', 'module', 'enclosing')" },
);

rule(
  "a caller default captures nothing",
  `
  n = 1
  f = lambda x=n: x
  n = 2
  print(f())`,
  { "deftime,caller": "2", "deftime,fresh": "1" },
);

rule(
  "a literal is simply kept",
  `
  def f(a=1, b=-2.5, c="s", d=b"b", e=None, g=True, h=..., i=fresh 3): pass
  print(f.__defaults__)`,
  { "*": "(1, -2.5, 's', b'b', None, True, Ellipsis, 3)" },
);

rule(
  "a default that holds := or yield is kept",
  `
  def f(x=(made := [])):
      return x
  def outer():
      yield lambda x=[(yield)]: x
  generator = outer()
  next(generator)
  g = generator.send(5)
  print(f() is made, g(), g() is g())`,
  { "*": "True [5] True" },
);

rule(
  "a marker cannot defer x=fresh (y := [])",
  `
  print("ran")
  async def outer():
      def f(x=fresh (y := [])): pass`,
  { late: "! SyntaxError" },
);

rule(
  "a marker cannot defer x=>[(yield)]",
  `
  print("ran")
  async def outer():
      def f(x=>[(yield)]): pass`,
  { late: "! SyntaxError" },
);

rule(
  "a marker cannot defer x=<(await y)>",
  `
  print("ran")
  async def outer():
      def f(x=<(await y)>): pass`,
  { late: "! SyntaxError" },
);

rule(
  "defaults run left to right, once the arguments fit, in the call itself",
  `
  def generator(needed, a=print("a"), b=print("b"), *, c=print("c")):
      yield
  try:
      generator()
  except TypeError:
      print("no fit")
  generator(1)
  print("called")`,
  { "fresh fresh-body caller": "no fit / a / b / c / called" },
);

rule(
  "in the defining scope a name is never a parameter or a local",
  `
  a = b = "outer"
  def f(a, x=(a, b)):
      b = "local"
      return x
  print(f("parameter"))`,
  { "*": "('outer', 'outer')", "fresh-body": "! UnboundLocalError" },
);

rule(
  "a method's default sees the class body's variables as the body left them, and then outwards",
  `
  outer = 1
  class C:
      n = 1
      def m(self, x=(n, outer)):
          return x
      n = 2
  C.n = outer = 3
  print(C().m())`,
  { fresh: "(2, 3)", late: "(1, 1)" },
);

rule(
  "in the function's own scope, arguments and other defaults are bound first",
  `
  def f(a=>(b, c, d), b=fresh [], c=once 3, *, d):
      return a
  def g(a=>b, b=>[]):
      return a
  print(f(d=4), g(b=1))
  g()`,
  { "*": "([], 3, 4) 1 / ! UnboundLocalError" },
);

rule(
  "a deferred default is a closure of its own",
  `
  fs = [lambda i=i, new=[]: (i, new) for i in range(2)]
  print([f()[0] for f in fs], fs[0]()[1] is fs[0]()[1])`,
  { late: "[0, 1] True", fresh: "[1, 1] False", "deftime,fresh per-iteration,fresh": "[0, 1] False" },
);

rule(
  "a deferred default shows its source, and looking evaluates nothing",
  `
  import inspect
  def f(x=print( "x" ), *, y=[1,2]): pass
  print(f.__defaults__, f.__kwdefaults__, inspect.signature(f))
  print(f.__kwdefaults__["y"].source, f.__kwdefaults__["y"]())`,
  {
    "fresh fresh-body caller":
      '(<deferred print( "x" )>,) {\'y\': <deferred [1,2]>} (x=print( "x" ), *, y=[1,2]) / [1,2] [1, 2]',
  },
);

rule(
  "a fresh-body default, called on its own, has no locals",
  `
  def f(a, b=>a): pass
  f.__defaults__[0]()`,
  { late: "! UnboundLocalError" },
);

rule(
  "assigned defaults are kept, and deferred objects stay deferred",
  `
  def f(a=[], *, k=[]): pass
  def g(a, b, *, k=0, m=0):
      return a, b, k, m
  g.__defaults__ = (f.__defaults__[0], [])
  g.__kwdefaults__ = {"k": f.__kwdefaults__["k"], "m": []}
  print([x is y for x, y in zip(g(), g())])`,
  { "fresh fresh-body caller": "[False, True, False, True]", late: "[True, True, True, True]" },
);

rule(
  "copying and hashing a default shifts no address",
  `
  class Box:
      shared = (object(), print)
  def f(a=[[]], b=Box(), c=(Box(), len)): pass
  f()
  print(hex(id(object()))[-4:])`,
  { "*": "1040" },
);
