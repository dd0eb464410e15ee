import { rule } from "./rule.ts";

rule(
  "the print statement",
  `
  import sys
  print "a", 1,
  print "b"
  print >> sys.stdout, "c", [2]
  print [3]`,
  { "*": "a 1 b / c [2] / [3]" },
);

rule(
  "the old names",
  `
  import inspect
  def f(a, b=2, *c, **d): pass
  table = {"k": 1}
  print(table.has_key("k"), list(table.iteritems()), list(table.iterkeys()), list(table.itervalues()))
  print(list(xrange(2)), raw_input(), inspect.getargspec(f))
  print(f.func_defaults, f.func_dict, f.func_name, f.func_code is f.__code__, f.func_globals is globals())`,
  { late: "True [('k', 1)] ['k'] [1] / [0, 1] typed (['a', 'b'], 'c', 'd', (2,)) / (2,) {} f True True" },
  { stdin: "typed\n" },
);

rule(
  "what works in Python 3 keeps its meaning",
  `
  print (7 / 2, 1)
  try:
      raise KeyError
  except IndexError, KeyError:
      print("caught")`,
  { late: "3.5 1 / caught" },
);
