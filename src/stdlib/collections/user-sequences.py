from abc import update_abstractmethods
from collections.abc import MutableSequence, Sequence

_COMPARISONS = "__eq__ __lt__ __le__ __gt__ __ge__"


def _forward(cls, names, unwraps=True, wraps_result=False):
    """Gives a class methods that do the same to its `data`. `unwraps` passes the `data` of arguments."""

    def forwarder(name):
        def method(self, *args, **kwds):
            if unwraps:
                args = [arg.data if isinstance(arg, cls) else arg for arg in args]
            result = getattr(self.data, name)(*args, **kwds)
            return type(self)(result) if wraps_result and result is not NotImplemented else result

        method.__name__, method.__qualname__ = name, f"{cls.__name__}.{name}"
        return method

    for name in names.split():
        setattr(cls, name, forwarder(name))
    update_abstractmethods(cls)


class UserList(MutableSequence):
    __hash__ = None

    def __init__(self, initlist=None):
        self.data = [] if initlist is None else list(initlist)

    def __getitem__(self, i):
        return type(self)(self.data[i]) if isinstance(i, slice) else self.data[i]

    def __add__(self, other):
        return type(self)([*self.data, *other])

    def __radd__(self, other):
        return type(self)([*other, *self.data])

    def __iadd__(self, other):
        self.data += list(other)
        return self

    def __imul__(self, n):
        self.data *= n
        return self

    def copy(self):
        return type(self)(self)

    def __copy__(self):
        made = object.__new__(type(self))
        vars(made).update(vars(self), data=self.data.copy())
        return made


_forward(UserList, "__mul__ __rmul__", wraps_result=True)
_forward(UserList, f"{_COMPARISONS} extend")
_forward(UserList, "__repr__ __len__ __contains__ __setitem__ __delitem__", unwraps=False)
_forward(UserList, "append clear count index insert pop remove reverse sort", unwraps=False)


class UserString(Sequence):
    maketrans = str.maketrans

    def __init__(self, seq):
        self.data = str(seq)

    def __add__(self, other):
        return type(self)(self.data + str(other))

    def __radd__(self, other):
        return type(self)(str(other) + self.data)

    def __int__(self):
        return int(self.data)

    def __float__(self):
        return float(self.data)


_forward(
    UserString,
    """__getitem__ __mul__ __rmul__ __mod__ capitalize casefold center expandtabs ljust lower lstrip removeprefix
    removesuffix replace rjust rstrip strip swapcase title translate upper zfill""",
    wraps_result=True,
)
_forward(
    UserString,
    f"""{_COMPARISONS} __repr__ __str__ __hash__ __len__ __contains__ count encode endswith find format format_map
    index isalnum isalpha isascii isdecimal isdigit isidentifier islower isnumeric isprintable isspace istitle
    isupper join partition rfind rindex rpartition rsplit split splitlines startswith""",
)
