from dataclasses import dataclass


@dataclass
class Manual:
    x: int

    def __init__(self, half=1):
        self.x = 2 * half

    def __hash__(self):
        return 7


print(Manual(), Manual.__doc__, hash(Manual()), Manual(2) == Manual(2))
