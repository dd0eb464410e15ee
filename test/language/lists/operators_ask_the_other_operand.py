from collections import deque

from _support import show


class Eager:
    def __radd__(self, other):
        return "radd"

    def __rmul__(self, other):
        return "rmul"

    def __iter__(self):
        return iter([9])

    def __index__(self):
        return 2


class Row(list):
    def __mul__(self, other):
        return NotImplemented


def added(items, other):
    items += other
    return items


def repeated(items, other):
    items *= other
    return items


for items in [1], (1,), "a", b"a", deque([1]):
    show(lambda: items + Eager(), lambda: items * Eager(), lambda: Eager() * items)
    show(lambda: added(items, Eager()), lambda: repeated(items, Eager()))
    show(lambda: items.__add__(1), lambda: items.__mul__("a"), lambda: items * 1.5, lambda: None * items)
show(lambda: added(Row([1]), Eager()), lambda: Row([1]) * 2, lambda: 2 * Row([1]), lambda: [1] * [2])
