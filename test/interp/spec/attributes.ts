import { rule } from "./rule.ts";

rule(
  "each instance evaluates the last assignment again, before __init__, in the finished class scope",
  `
  class C:
      size = 1
      items = ["first"]
      items: list = [size]
      size = 2
      def __init__(self):
          self.items.append("init")
  print(C().items, C().items, C.items)`,
  { "fresh-attrs": "[2, 'init'] [2, 'init'] [1]" },
);

rule(
  "hashable values, dunder names and nested statements are left alone",
  `
  class C:
      pair = (1, 2)
      __all__ = []
      if True:
          nested = []
      holds_list = ([],)
  print(list(vars(C())))`,
  { "fresh-attrs": "['holds_list']", "*": "[]" },
);

rule(
  "the instance needs a __dict__, and its class must still find that very object",
  `
  class Slotted:
      __slots__ = ()
      items = []
  class Base:
      inherited = []
      overridden = []
      replaced = []
  class Child(Base):
      overridden = None
  Base.replaced = []
  print(Slotted().items is Slotted.items, list(vars(Child())))`,
  { "fresh-attrs": "True ['inherited']" },
);
