import copy
from functools import partial, partialmethod


def show(*args, **keywords):
    return args, keywords


bound = partial(show, 1, a=2)
print(bound(3, a=4, b=5), bound(), bound.func is show, bound.args, bound.keywords)
print(partial(bound, 2, b=1).args, partial(int, base=2), copy.deepcopy(bound)(0))


class Loud(partial):
    def __call__(self, *args):
        return "loud", super().__call__(*args)


class Cell:
    def set(self, state, why=None):
        return state, why

    wake = partialmethod(set, True)


print(Loud(show, 1)(2), Cell().wake(why=1), Cell.wake(Cell()))
try:
    partial(1)
except TypeError as error:
    print(error)
