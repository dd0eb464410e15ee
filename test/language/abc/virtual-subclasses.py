from abc import ABC, ABCMeta


class Closable(metaclass=ABCMeta):
    @classmethod
    def __subclasshook__(cls, other):
        return hasattr(other, "close") or NotImplemented


class Door:
    def close(self): ...


class Part(Closable, ABC):
    pass


print(isinstance(Door(), Closable), issubclass(int, Closable))
print(Part.register(int), isinstance(True, Closable), Closable in int.__mro__, type(Part))
