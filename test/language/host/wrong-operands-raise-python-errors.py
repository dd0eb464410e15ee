import operator
from itertools import product

values = [None, 1, 1.5, "a", b"a", [1], (1,), {1: 1}, {1}, range(2), len, int]
names = "add sub mul floordiv or_ lt getitem contains".split()
for name in names:
    outcomes = ""
    for a, b in product(values, values):
        try:
            outcomes += type(getattr(operator, name)(a, b)).__name__[0]
        except Exception as error:
            outcomes += type(error).__name__[0]
    print(name, outcomes)
