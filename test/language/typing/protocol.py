from collections.abc import Sized
from typing import Protocol, SupportsInt, runtime_checkable


@runtime_checkable
class Named(Protocol):
    name: str

    def greet(self):
        return f"hi {self.name}"


class Measured(Sized, Protocol):
    pass


class Person(Named):
    def __init__(self, name):
        self.name = name


class Duck:
    def greet(self): ...


duck = Duck()
print(Person("Al").greet(), isinstance(duck, Named), isinstance(1.5, SupportsInt), isinstance(duck, Sized))
duck.name = "Don"
print(isinstance(duck, Named), isinstance(duck, Person), issubclass(str, SupportsInt))
for attempt in (Named, lambda: isinstance(1, Measured), lambda: issubclass(int, Named)):
    try:
        attempt()
    except TypeError as error:
        print(str(error)[:60])
