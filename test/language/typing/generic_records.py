import inspect
from typing import Generic, NamedTuple, TypedDict, TypeVar

T = TypeVar("T")


class Pair(NamedTuple, Generic[T]):
    first: T


class Entry(TypedDict, Generic[T]):
    value: T


print(Pair.__mro__, Pair[int], Pair[int](1), Entry.__mro__, Entry[str], Entry[str](value=""))
print(inspect.ismemberdescriptor(Pair.first), inspect.isgetsetdescriptor(int.real))
