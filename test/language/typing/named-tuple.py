from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T")


class Point(NamedTuple):
    """A place."""

    x: float
    y: "float" = 0

    def moved(self, by):
        return self._replace(x=self.x + by)


class Tagged(NamedTuple, Generic[T]):
    value: T


print(Point(1).moved(2), Point, Point.__doc__, Point.__annotations__, Point._field_defaults, Point.__bases__)
print(Tagged[int](1), NamedTuple("Row", [("a", int)])(1))
try:

    class Wrong(NamedTuple):
        a: int = 1
        b: int

except TypeError as error:
    print(error)
