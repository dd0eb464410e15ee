import { ITERATIONS, rule } from "./rule.ts";

rule(
  "closures get their own loop variables, or all that the body assigns",
  `
  fs = []
  for i, *rest in ["ab", "cd"]:
      upper = i.upper()
      fs.append(lambda: i + rest[0] + upper)
  print([f() for f in fs], [f() for f in [lambda: j for j in "xy"]], i, upper)`,
  {
    late: "['cdC', 'cdC'] ['y', 'y'] c C",
    "per-iteration": "['abC', 'cdC'] ['x', 'y'] c C",
    "per-iteration-all": "['abA', 'cdC'] ['x', 'y'] c C",
  },
);

rule(
  "a while loop's body counts, and its condition does not",
  `
  def run():
      fs, n = [], 0
      while (seen := n) < 2 and not fs.append(lambda: n):
          n += 1
          fs.append(lambda: (n, seen))
      return [f() for f in fs]
  print(run())`,
  { "per-iteration-all": "[2, (1, 2), 2, (2, 2)]", "late per-iteration": "[2, (2, 2), 2, (2, 2)]" },
);

rule(
  "closures share the variable with the scope during the iteration, and with each other after it",
  `
  def run():
      for i in [1]:
          def bump():
              nonlocal i
              i += 1
          read = lambda: i
          i = 10
          bump()
          print(i, read())
      bump()
      print(i, read())
  run()`,
  { [ITERATIONS]: "11 11 / 11 12", late: "11 11 / 12 12" },
);

rule(
  "an iteration ends however it is left",
  `
  def leave(how):
      fs = []
      try:
          for i in [how]:
              fs.append(lambda: i)
              if how == "break":
                  break
              if how == "continue":
                  continue
              if how == "raise":
                  raise KeyError
              return fs
      except KeyError:
          pass
      finally:
          i = "after"
      return fs
  print(*[leave(how)[0]() for how in ["break", "continue", "raise", "return"]])`,
  { [ITERATIONS]: "break continue raise return", late: "after after after after" },
);

rule(
  "a paused generator's iteration goes on",
  `
  def closures():
      for i in range(2):
          yield lambda: i
          i += 10
  print([f() for f in list(closures())])`,
  { [ITERATIONS]: "[10, 11]" },
);

rule(
  "declared variables and loops directly in a class body are left alone",
  `
  def declared():
      n = None
      def inner():
          global g
          nonlocal n
          fs = []
          for g, n in ["aa", "bb"]:
              fs.append(lambda: g + n)
          return fs
      return inner()
  k = "module"
  class C:
      fs = []
      for k in "ab":
          fs.append(lambda: k)
  print([f() for f in declared() + C.fs])`,
  { [`late ${ITERATIONS}`]: "['bb', 'bb', 'module', 'module']" },
);

rule(
  "closures made outside the loop follow the scope's variable, and global is always the module's",
  `
  before = lambda: i
  fs = []
  for i in range(2):
      def declared():
          global i
          return i
      fs.append(declared)
      print(before())
  i = 5
  print(before(), [f() for f in fs])`,
  { [`late ${ITERATIONS}`]: "0 / 1 / 5 [5, 5]" },
);
