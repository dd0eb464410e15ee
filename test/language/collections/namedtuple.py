import copy
from collections import namedtuple

Point = namedtuple("Point", "x, y", defaults=[0])
point = Point(1)
print(point, point.x, point._replace(y=2), point._asdict(), Point._make("ab"), copy.deepcopy(point))
print(Point, Point._fields, Point._field_defaults, Point.__doc__, point == (1, 0))
print(namedtuple("Row", ["a", "def", "a"], rename=True)._fields, namedtuple("Empty", "")())
for attempt in (Point, lambda: Point(1, 2, 3), lambda: setattr(point, "x", 1), lambda: namedtuple("T", "a _b")):
    try:
        attempt()
    except Exception as error:
        print(type(error).__name__, error)
match point:
    case Point(x, y):
        print(x, y)
