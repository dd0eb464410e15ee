from collections.abc import MutableSequence, Iterator, Sequence, Set, Hashable, Mapping, Generator, KeysView
from typing import Generic, TypeVar, Optional, Protocol, Any, Self, overload, Iterable
from dataclasses import dataclass, field
from functools import total_ordering
import copy, random, sys
from io import StringIO


class Comparable(Protocol):
    def __lt__(self, other: Any, /) -> bool: ...


T = TypeVar("T")
C = TypeVar("C", bound=Comparable)


@dataclass
class Node(Generic[T]):
    value: T
    prev: Optional["Node[T]"] = field(default=None, repr=False)
    next: Optional["Node[T]"] = None


class Linked(MutableSequence[T]):
    def __init__(self, items: Iterable[T] = ()) -> None:
        self.head = Node[T](None)
        self.size = 0
        self.extend(items)

    def _node(self, index: int) -> Node[T]:
        if not -self.size <= index < self.size:
            raise IndexError(index)
        node = self.head.next
        for _ in range(index % self.size):
            node = node.next
        return node

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> Self: ...
    def __getitem__(self, index):
        if isinstance(index, slice):
            return type(self)(self[i] for i in range(*index.indices(len(self))))
        return self._node(index).value

    def __setitem__(self, index, value):
        self._node(index).value = value

    def __delitem__(self, index):
        node = self._node(index)
        node.prev.next = node.next
        if node.next:
            node.next.prev = node.prev
        self.size -= 1

    def __len__(self):
        return self.size

    def insert(self, index, value):
        before = self._node(index - 1) if index else self.head
        before.next = node = Node(value, before, before.next)
        if node.next:
            node.next.prev = node
        self.size += 1


@total_ordering
@dataclass
class Task:
    priority: int
    name: str = field(compare=False)

    def __lt__(self, other):
        return self.priority < other.priority


class Frozen(Mapping, Hashable):
    def __init__(self, **items):
        self._items = items

    __getitem__ = lambda self, key: self._items[key]
    __iter__ = lambda self: iter(self._items)
    __len__ = lambda self: len(self._items)
    __hash__ = lambda self: hash(frozenset(self.items()))


class Countdown(Iterator):
    def __init__(self, n):
        self.n = n

    def __next__(self):
        self.n -= 1
        if self.n < 0:
            raise StopIteration
        return self.n


items = Linked[int](Countdown(5))
random.seed(3)
random.shuffle(items)
twin = copy.deepcopy(items)
twin.remove(3)
twin += [9]
print(list(items), list(twin), list(reversed(twin[1:3])), random.choice(items), random.sample(items, 2))
print(twin[:2].head, sorted(twin), 9 in twin, twin.index(9), isinstance(twin, Sequence))
tasks = [Task(2, "b"), Task(1, "a"), Task(2, "c")]
print(sorted(tasks, reverse=True), max(tasks), tasks[0] >= tasks[2], tasks[0] > tasks[2])
config = Frozen(a=1, b=2)
print({config: 1}[Frozen(b=2, a=1)], dict(**config), "{a}".format(**config), config == {"a": 1, "b": 2})
print(isinstance(config.keys(), (KeysView, Set)), sorted(config.keys() | {"c"}), list(config.values()))
try:
    config["c"] = 1
except TypeError as error:
    print(error)
