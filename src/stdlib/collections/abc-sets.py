from abc import abstractmethod
from collections.abc import Collection, Iterable


def _comparison(holds):
    def compare(self, other):
        return holds(self, other) if isinstance(other, Set) else NotImplemented

    return compare


def _operator(items_of, needs_set=True):
    def operator(self, other):
        if not isinstance(other, Iterable):
            return NotImplemented
        return self._from_iterable(items_of(self, _as_set(self, other) if needs_set else other))

    return operator


def _as_set(model, items):
    return items if isinstance(items, Set) else model._from_iterable(items)


def _is_subset(a, b):
    return len(a) <= len(b) and all(item in b for item in a)


def _difference(a, b):
    return (item for item in a if item not in b)


class Set(Collection):
    __slots__ = ()

    @classmethod
    def _from_iterable(cls, it):
        return cls(it)

    def _hash(self):
        return hash(frozenset(self))

    def isdisjoint(self, other):
        return not any(item in self for item in other)

    __le__ = _comparison(_is_subset)
    __ge__ = _comparison(lambda a, b: _is_subset(b, a))
    __lt__ = _comparison(lambda a, b: len(a) < len(b) and _is_subset(a, b))
    __gt__ = _comparison(lambda a, b: len(a) > len(b) and _is_subset(b, a))
    __eq__ = _comparison(lambda a, b: len(a) == len(b) and _is_subset(a, b))
    __and__ = __rand__ = _operator(lambda a, b: (item for item in b if item in a), needs_set=False)
    __or__ = __ror__ = _operator(lambda a, b: (item for each in (a, b) for item in each), needs_set=False)
    __sub__ = _operator(_difference)
    __rsub__ = _operator(lambda a, b: _difference(b, a))
    __xor__ = __rxor__ = _operator(lambda a, b: iter([*_difference(a, b), *_difference(b, a)]))


class MutableSet(Set):
    __slots__ = ()

    @abstractmethod
    def add(self, value):
        raise NotImplementedError

    @abstractmethod
    def discard(self, value):
        raise NotImplementedError

    def remove(self, value):
        if value not in self:
            raise KeyError(value)
        self.discard(value)

    def pop(self):
        for item in self:
            self.discard(item)
            return item
        raise KeyError

    def clear(self):
        while len(self):
            self.pop()

    def __ior__(self, items):
        for item in items:
            self.add(item)
        return self

    def __isub__(self, items):
        for item in list(items):
            self.discard(item)
        return self

    def __iand__(self, items):
        return self.__isub__(self - items)

    def __ixor__(self, items):
        for item in list(_as_set(self, items)):
            (self.discard if item in self else self.add)(item)
        return self


for _builtin in (frozenset, type({}.keys()), type({}.items())):
    Set.register(_builtin)
MutableSet.register(set)
