from functools import reduce, total_ordering
from math import gcd


@total_ordering
class Ratio:
    __slots__ = ("top", "bottom")

    def __new__(cls, top, bottom=1):
        if isinstance(top, Ratio):
            return top
        self = super().__new__(cls)
        common = gcd(top, bottom) * (1 if bottom > 0 else -1)
        self.top, self.bottom = top // common, bottom // common
        return self

    def __add__(self, other):
        other = Ratio(other)
        return Ratio(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    def __mul__(self, other):
        if not isinstance(other, (int, Ratio)):
            return NotImplemented
        return Ratio(self.top * Ratio(other).top, self.bottom * Ratio(other).bottom)

    __radd__, __rmul__ = __add__, __mul__
    __neg__ = lambda self: -1 * self
    __sub__ = lambda self, other: self + -other
    __truediv__ = lambda self, other: self * Ratio(other.bottom, other.top)
    __eq__ = lambda self, other: (self - other).top == 0
    __lt__ = lambda self, other: (self - other).top < 0
    __float__ = lambda self: self.top / self.bottom

    def __format__(self, spec):
        return format(f"{self.top}/{self.bottom}".removesuffix("/1"), spec)


class Matrix(list):
    @classmethod
    def build(cls, size, entry):
        return cls([Ratio(entry(i, j)) for j in range(size)] for i in range(size))

    def __matmul__(self, other):
        return Matrix([sum(a * b for a, b in zip(row, column)) for column in zip(*other)] for row in self)

    def __rmul__(self, scale):
        return Matrix([scale * entry for entry in row] for row in self)

    def __invert__(self):
        size = len(self)
        rows = [row + unit for row, unit in zip(self, self.build(size, lambda i, j: int(i == j)))]
        for i in range(size):
            rows[i:] = sorted(rows[i:], key=lambda row: row[i], reverse=True)
            rows[i] = [entry / rows[i][i] for entry in rows[i]]
            for j in set(range(size)) - {i}:
                rows[j] = [a - rows[j][i] * b for a, b in zip(rows[j], rows[i])]
        return Matrix(row[size:] for row in rows)

    def __str__(self):
        width = max(len(f"{entry}") for row in self for entry in row)
        return "\n".join(" ".join(f"{entry:>{width}}" for entry in row) for row in self)


hilbert = Matrix.build(4, lambda i, j: Ratio(1, i + j + 1))
print(hilbert, ~hilbert, Ratio(1, 2) * (hilbert @ ~hilbert), sep="\n\n")
print(reduce(Matrix.__matmul__, [Matrix([[1, 1], [1, 0]])] * 120)[0][1])
print([round(float(entry), 4) for entry in hilbert[-1]], Ratio(1, 3) >= Ratio(2, 7), Ratio.__hash__)
