from _support import show

show(
    lambda: list(zip("ab", "a", strict=True)),
    lambda: list(zip("a", "a", "ab", strict=True)),
    lambda: map(len),
    lambda: reversed({1}),
    lambda: next([]),
    lambda: next(iter([])),
    lambda: enumerate("a", "b"),
    lambda: iter(1),
)
