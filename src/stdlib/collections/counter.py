def _is_mapping(value):
    return isinstance(value, dict) or hasattr(value, "items") and hasattr(value, "keys")


def _combination(combine):
    """A binary operator and its in-place form. Both keep only the positive counts."""

    def counts(a, b):
        return [(key, combine(a[key], b[key])) for key in {**a, **b}]

    def operator(self, other):
        if not isinstance(other, Counter):
            return NotImplemented
        return Counter({key: count for key, count in counts(self, other) if count > 0})

    def in_place(self, other):
        for key, count in counts(self, Counter(other)):
            if count > 0:
                self[key] = count
            else:
                del self[key]
        return self

    return operator, in_place


def _comparison(holds):
    def compare(self, other):
        return holds(self, other) if isinstance(other, Counter) else NotImplemented

    return compare


class Counter(dict):
    def __init__(self, iterable=None, /, **kwds):
        super().__init__()
        self.update(iterable, **kwds)

    def __missing__(self, key):
        return 0

    def __delitem__(self, key):
        if key in self:
            super().__delitem__(key)

    def update(self, iterable=None, /, **kwds):
        if _is_mapping(iterable):
            if self:
                for key, count in iterable.items():
                    self[key] = count + self.get(key, 0)
            else:
                super().update(iterable)
        elif iterable is not None:
            _count_items(self, iterable)
        if kwds:
            self.update(kwds)

    def subtract(self, iterable=None, /, **kwds):
        for counts in (Counter(iterable), kwds):
            for key, count in counts.items():
                self[key] = self.get(key, 0) - count

    def most_common(self, n=None):
        ranked = sorted(self.items(), key=lambda item: item[1], reverse=True)
        return ranked if n is None else ranked[: max(n, 0)]

    def elements(self):
        from itertools import chain, repeat, starmap

        return chain.from_iterable(starmap(repeat, self.items()))

    def total(self):
        return sum(self.values())

    def copy(self):
        return type(self)(self)

    @classmethod
    def fromkeys(cls, iterable, v=None):
        raise NotImplementedError("Counter.fromkeys() is undefined.  Use Counter(iterable) instead.")

    def __reduce__(self):
        return type(self), (dict(self),)

    def __repr__(self):
        try:
            shown = dict(self.most_common())
        except TypeError:
            shown = dict(self)
        return f"{type(self).__name__}({shown or ''})"

    __add__, __iadd__ = _combination(lambda a, b: a + b)
    __sub__, __isub__ = _combination(lambda a, b: a - b)
    __or__, __ior__ = _combination(max)
    __and__, __iand__ = _combination(lambda a, b: min(b, a))

    def __pos__(self):
        return Counter() + self

    def __neg__(self):
        return Counter() - self

    __eq__ = _comparison(lambda a, b: all(a[key] == b[key] for key in (*a, *b)))
    __le__ = _comparison(lambda a, b: all(a[key] <= b[key] for key in (*a, *b)))
    __ne__ = _comparison(lambda a, b: not a == b)
    __lt__ = _comparison(lambda a, b: a <= b and a != b)
    __ge__ = _comparison(lambda a, b: b <= a)
    __gt__ = _comparison(lambda a, b: b < a)
