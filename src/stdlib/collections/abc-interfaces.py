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


Awaitable = _one_method("Awaitable", "__await__")
AsyncIterable = _one_method("AsyncIterable", "__aiter__")
Callable = _one_method("Callable", "__call__", False)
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
