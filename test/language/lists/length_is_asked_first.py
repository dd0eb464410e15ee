import copy
import operator

from _support import show


class Sized:
    def __len__(self):
        print("len")
        return 2

    def __iter__(self):
        print("iter")
        return iter("ba")


class Hinting:
    def __init__(self, hint):
        self.hint = hint

    def __length_hint__(self):
        return self.hint

    def __iter__(self):
        return iter("a")


show(lambda: tuple(Sized()), lambda: sorted(Sized()), lambda: [].extend(Sized()), lambda: [0, *Sized()])
show(lambda: list(Sized()), lambda: print(*Sized()), lambda: "".join(Sized()), lambda: len(set(Sized())))
for hint in 5, -1, "a", NotImplemented:
    show(lambda: list(Hinting(hint)), lambda: operator.length_hint(Hinting(hint), 7))

backwards = reversed("abc")
next(backwards)
print(operator.length_hint(backwards), list(copy.copy(backwards)), list(backwards))
