"""Exact fractions, and linear algebra over them."""

from functools import reduce, total_ordering
from math import gcd, pi


@total_ordering
class Fraction:
    __slots__ = ("top", "bottom")

    def __init__(self, top, bottom=1):
        if bottom == 0:
            raise ZeroDivisionError("Fraction(%s, 0)" % top)
        common = gcd(top, bottom) * (-1 if bottom < 0 else 1)
        self.top, self.bottom = top // common, bottom // common

    @classmethod
    def of(cls, value):
        return value if isinstance(value, cls) else cls(*value.as_integer_ratio())

    def __add__(self, other):
        other = self.of(other)
        return Fraction(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    def __mul__(self, other):
        other = self.of(other)
        return Fraction(self.top * other.top, self.bottom * other.bottom)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other):
        return self + -1 * other

    def __truediv__(self, other):
        return self * Fraction(other.bottom, other.top)

    def __eq__(self, other):
        return (self - other).top == 0

    def __lt__(self, other):
        return (self - other).top < 0

    def __float__(self):
        return self.top / self.bottom

    def __format__(self, spec):
        return format(float(self) if spec.endswith(("f", "e")) else repr(self), spec)

    def __repr__(self):
        return f"{self.top}/{self.bottom}".removesuffix("/1")


def inverse(matrix):
    size = len(matrix)
    rows = [row + [Fraction(int(i == j)) for j in range(size)] for i, row in enumerate(matrix)]
    for i in range(size):
        rows[i] = [cell / rows[i][i] for cell in rows[i]]
        for j in set(range(size)) - {i}:
            rows[j] = [a - rows[j][i] * b for a, b in zip(rows[j], rows[i])]
    return [row[size:] for row in rows]


hilbert = [[Fraction(1, i + j + 1) for j in range(4)] for i in range(4)]
for left, right in zip(hilbert, inverse(hilbert)):
    print(*(f"{cell:>4}" for cell in left), "|", *(f"{cell:>6}" for cell in right))
harmonic = sum(Fraction(1, n) for n in range(1, 61))
print(harmonic, f"{harmonic:.15f} {harmonic:.3e}", Fraction.of(0.1), Fraction.of(pi) <= Fraction(22, 7))
print(reduce(lambda rest, term: term + Fraction(1) / rest, [1, 15, 7, 3], Fraction(292)))
