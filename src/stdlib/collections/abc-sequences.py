from abc import abstractmethod
from collections import deque
from collections.abc import Collection, Reversible


def _items_from(sequence, index):
    while True:
        try:
            item = sequence[index]
        except IndexError:
            return
        yield item
        index += 1


class Sequence(Reversible, Collection):
    __slots__ = ()

    @abstractmethod
    def __getitem__(self, index):
        raise IndexError

    def __iter__(self):
        return _items_from(self, 0)

    def __reversed__(self):
        return (self[index] for index in reversed(range(len(self))))

    def __contains__(self, value):
        return any(item is value or item == value for item in self)

    def index(self, value, start=0, stop=None):
        if start < 0 or stop is not None and stop < 0:
            start, stop, _ = slice(start, stop).indices(len(self))
        for index, item in enumerate(_items_from(self, start), start):
            if stop is not None and index >= stop:
                break
            if item is value or item == value:
                return index
        raise ValueError

    def count(self, value):
        return len([item for item in self if item is value or item == value])


class MutableSequence(Sequence):
    __slots__ = ()

    @abstractmethod
    def __setitem__(self, index, value):
        raise IndexError

    @abstractmethod
    def __delitem__(self, index):
        raise IndexError

    @abstractmethod
    def insert(self, index, value):
        raise IndexError

    def append(self, value):
        self.insert(len(self), value)

    def extend(self, values):
        for value in list(self) if values is self else values:
            self.append(value)

    def __iadd__(self, values):
        self.extend(values)
        return self

    def pop(self, index=-1):
        item = self[index]
        del self[index]
        return item

    def remove(self, value):
        del self[self.index(value)]

    def clear(self):
        while len(self):
            self.pop()

    def reverse(self):
        last = len(self) - 1
        for index in range((last + 1) // 2):
            self[index], self[last - index] = self[last - index], self[index]


for _builtin in (tuple, str, bytes, range):
    Sequence.register(_builtin)
MutableSequence.register(list)
MutableSequence.register(deque)
