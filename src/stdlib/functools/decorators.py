from functools import partial
from types import GenericAlias

_ORDERINGS = ("__lt__", "__le__", "__gt__", "__ge__")


def _derive(name, root):
    """The comparison `name`, worked out from the comparison `root` and from equality."""
    negates = name[2] != root[2]
    accepts_equal = name[3] == "e"
    # Negating `<` gives `>=`, and negating `<=` gives `>`.
    is_exact = ((root[3] == "e") != negates) == accepts_equal

    def compare(self, other):
        result = getattr(type(self), root)(self, other)
        if result is NotImplemented:
            return result
        if negates:
            result = not result
        if is_exact:
            return result
        return (result or self == other) if accepts_equal else (result and self != other)

    compare.__name__ = name
    return compare


def total_ordering(cls):
    given = [name for name in _ORDERINGS if getattr(cls, name) is not getattr(object, name)]
    if not given:
        raise ValueError("must define at least one ordering operation: < > <= >=")
    for name in _ORDERINGS:
        if name not in given:
            setattr(cls, name, _derive(name, given[0]))
    return cls


class cached_property:
    def __init__(self, func):
        self.func = func
        self.attrname = None
        self.__doc__ = func.__doc__

    def __set_name__(self, owner, name):
        if self.attrname not in (None, name):
            raise TypeError(
                f"Cannot assign the same cached_property to two different names ({self.attrname!r} and {name!r})."
            )
        self.attrname = name

    def __get__(self, instance, owner=None):
        if instance is None:
            return self
        name = self.attrname
        if name is None:
            raise TypeError("Cannot use cached_property instance without calling __set_name__ on it.")
        attributes = getattr(instance, "__dict__", None)
        if attributes is None:
            raise TypeError(
                f"No '__dict__' attribute on {type(instance).__name__!r} instance to cache {name!r} property."
            )
        if name not in attributes:
            attributes[name] = self.func(instance)
        return attributes[name]

    __class_getitem__ = classmethod(GenericAlias)


class partialmethod:
    def __init__(self, func, /, *args, **keywords):
        if isinstance(func, partialmethod):
            func, args, keywords = func.func, func.args + args, func.keywords | keywords
        elif not (callable(func) or hasattr(func, "__get__")):
            raise TypeError(f"{func!r} is not callable or a descriptor")
        self.func, self.args, self.keywords = func, args, keywords

    def __get__(self, instance, owner=None):
        func = self.func
        if hasattr(func, "__get__") and (bound := func.__get__(instance, owner)) is not func:
            return partial(bound, *self.args, **self.keywords)

        def method(receiver, /, *args, **keywords):
            return func(receiver, *self.args, *args, **self.keywords | keywords)

        return method if instance is None else method.__get__(instance, owner)

    @property
    def __isabstractmethod__(self):
        return getattr(self.func, "__isabstractmethod__", False)
