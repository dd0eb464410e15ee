import time
from collections import Counter


class Board(frozenset):
    """The live cells of an unbounded board."""

    @classmethod
    def parse(cls, *rows):
        return cls((x, y) for y, row in enumerate(rows) for x, char in enumerate(row) if char == "#")

    @staticmethod
    def around(x, y):
        return ((x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy)

    def step(self):
        near = Counter(other for cell in self for other in self.around(*cell))
        return Board(cell for cell, n in near.items() if n == 3 or n == 2 and cell in self)

    @property
    def corner(self):
        return tuple(map(min, zip(*self))) or (0, 0)

    def moved_home(self):
        left, top = self.corner
        return Board((x - left, y - top) for x, y in self)

    def __str__(self):
        home = self.moved_home()
        width, height = (max(axis) + 1 for axis in zip(*home))
        return "\n".join("".join(".#"[(x, y) in home] for x in range(width)) for y in range(height))


def history(board):
    while board:
        yield board
        board = board.step()


def classify(board, limit=30):
    seen = {}
    for age, state in zip(range(limit), history(board)):
        born, corner = seen.setdefault(state.moved_home(), (age, state.corner))
        if born != age:
            kind = "ship" if corner != state.corner else "still" if age - born == 1 else "oscillator"
            break
    else:
        return f"{'dies' if age + 1 < limit else 'grows'} after {age + 1}", state
    return f"{kind}, period {age - born}", state


started = time.perf_counter()
for name, rows in dict(block=["##", "##"], pair=["##"], toad=[".###", "###."], glider=[".#.", "..#", "###"], tee=["###", ".#."]).items():
    verdict, last = classify(Board.parse(*rows))
    print(name.ljust(8), verdict)
    print(last)
print(repr(Board.parse("##", ".#")), Board.__doc__, time.perf_counter() >= started)
