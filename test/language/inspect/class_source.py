import inspect
from dataclasses import dataclass


@dataclass
class Point:
    """A place."""

    x: int

    class Inner:
        pass

    def moved(self):
        return Point(self.x + 1)


print(inspect.getsource(Point), inspect.getsourcelines(Point.Inner), inspect.getsourcelines(Point)[1])
print(inspect.getfile(Point) == inspect.getfile(Point.moved) == __file__)
