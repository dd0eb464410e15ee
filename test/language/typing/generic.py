from typing import Generic, Iterator, List, TypeVar

K = TypeVar("K", bound=str)
V = TypeVar("V", int, float, covariant=True)


class Pair(Generic[K, V]):
    def __init__(self, key):
        self.key = key

    @classmethod
    def make(cls):
        return cls("made")


class Named(Pair[str, V], List[V]):
    pass


class Forever(Iterator[int]):
    def __next__(self):
        return 1


print(Pair[str, int], vars(Pair[str, int]("k")), Pair[str, int].make().key, K.__bound__, V.__constraints__)
print(Named.__parameters__, [cls.__name__ for cls in Named.__mro__], Named.__orig_bases__, next(iter(Forever())))
for attempt in (lambda: Pair[int], lambda: Forever[int][int], lambda: Generic[int]):
    try:
        attempt()
    except TypeError as error:
        print(str(error).split(";")[0])
