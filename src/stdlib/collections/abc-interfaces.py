"""The abstract classes that any class satisfies by having their methods."""

from abc import ABCMeta, abstractmethod
from types import GenericAlias


def _has_method(cls, name):
    return next((vars(base)[name] for base in cls.__mro__ if name in vars(base)), None) is not None


def _satisfied_by(*names):
    def decorate(interface):
        def __subclasshook__(cls, other):
            fits = cls is interface and all(_has_method(other, name) for name in names)
            return True if fits else NotImplemented

        interface.__subclasshook__ = classmethod(__subclasshook__)
        interface.__class_getitem__ = classmethod(GenericAlias)
        return interface

    return decorate


def _one_method(name, method_name, result=None):
    def method(self, *args, **kwds):
        return result

    namespace = {"__module__": __name__, "__slots__": (), method_name: abstractmethod(method)}
    return _satisfied_by(method_name)(ABCMeta(name, (), namespace))


def _callable_arguments(flat):
    """The two arguments of `Callable[...]` as they were written."""
    first = flat[0]
    stands_for_list = (
        first is ... or type(first).__name__ == "ParamSpec" or getattr(first, "_name", None) == "Concatenate"
    )
    return flat if stands_for_list or isinstance(first, list) else (list(flat[:-1]), flat[-1])


class _CallableGenericAlias(GenericAlias):
    """Holds the parameter types and the result type in one flat tuple, so that it can be hashed."""

    def __repr__(self):
        return repr(GenericAlias(self.__origin__, _callable_arguments(self.__args__)))


def _subscript_callable(cls, key):
    if not isinstance(key, tuple) or len(key) != 2:
        raise TypeError("Callable must be used as Callable[[arg, ...], result].")
    parameters, result = key
    return _CallableGenericAlias(cls, (*parameters, result) if isinstance(parameters, (list, tuple)) else key)


Awaitable = _one_method("Awaitable", "__await__")
AsyncIterable = _one_method("AsyncIterable", "__aiter__")
Callable = _one_method("Callable", "__call__", False)
Callable.__class_getitem__ = classmethod(_subscript_callable)
Container = _one_method("Container", "__contains__", False)
Hashable = _one_method("Hashable", "__hash__", 0)
Sized = _one_method("Sized", "__len__", 0)


@_satisfied_by("__iter__")
class Iterable(metaclass=ABCMeta):
    __slots__ = ()

    @abstractmethod
    def __iter__(self):
        yield from ()


@_satisfied_by("__iter__", "__next__")
class Iterator(Iterable):
    __slots__ = ()

    @abstractmethod
    def __next__(self):
        raise StopIteration

    def __iter__(self):
        return self


@_satisfied_by("__iter__", "__reversed__")
class Reversible(Iterable):
    __slots__ = ()

    @abstractmethod
    def __reversed__(self):
        yield from ()


@_satisfied_by("__iter__", "__next__", "send", "throw", "close")
class Generator(Iterator):
    __slots__ = ()

    def __next__(self):
        return self.send(None)

    @abstractmethod
    def send(self, value):
        raise StopIteration

    @abstractmethod
    def throw(self, typ, val=None, tb=None):
        raise typ if val is None else val

    def close(self):
        try:
            self.throw(GeneratorExit)
        except (GeneratorExit, StopIteration):
            return
        raise RuntimeError("generator ignored GeneratorExit")


@_satisfied_by("__len__", "__iter__", "__contains__")
class Collection(Sized, Iterable, Container):
    __slots__ = ()
