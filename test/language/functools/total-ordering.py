import operator
from functools import total_ordering

for root in ("lt", "le", "gt", "ge"):

    def compare(self, other):
        return getattr(operator, root)(self.n, other.n)

    namespace = {"__eq__": lambda self, other: self.n == other.n, f"__{root}__": compare}
    Number = total_ordering(type("Number", (), namespace))
    one, two = Number(), Number()
    one.n, two.n = 1, 2
    print([(a < b, a <= b, a > b, a >= b) for a, b in [(one, two), (two, one), (one, one)]])
