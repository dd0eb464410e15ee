from dataclasses import KW_ONLY, InitVar, dataclass, field
from typing import ClassVar


@dataclass
class Base:
    count: ClassVar[list] = []
    also: "ClassVar[int]" = 1
    x: int
    scale: InitVar[int] = 2
    _: KW_ONLY
    label: str = "none"
    area: int = field(init=False)

    def __post_init__(self, scale):
        self.area = self.x * scale


@dataclass
class Derived(Base):
    y: int = 0
    x: int = 7


print(Base(3), Derived(1, 10, 2, label="d"), Derived(), vars(Base(1)), Derived.__doc__, sep="\n")
