from collections import namedtuple
from dataclasses import asdict, astuple, dataclass, field, make_dataclass, replace

Point = make_dataclass("Point", ["x", ("y", int, field(default=0))])
Size = namedtuple("Size", "w")


@dataclass
class Path:
    points: list
    notes: dict


path = Path([Point(1), Point(2, 3)], {"size": Size(Point(4)), "seen": {1}})
print(asdict(path), astuple(path), replace(path, notes=None), sep="\n")
print(asdict(path)["notes"]["seen"] is path.notes["seen"], replace(path).points is path.points)
