from collections.abc import Mapping, Sequence, Sized
from functools import singledispatch, singledispatchmethod


@singledispatch
def kind(value):
    return "other"


@kind.register
def _(value: int | float):
    return "number"


for cls in (Sized, Sequence, Mapping, str):
    kind.register(cls)(lambda value, name=cls.__name__: name)
print([kind(value) for value in (True, 1.5, "s", [], {}, set(), None)])


class Negator:
    @singledispatchmethod
    def negate(self, value):
        return None

    @negate.register
    def _(self, value: bool):
        return not value


print(Negator().negate(True), Negator().negate("x"))
