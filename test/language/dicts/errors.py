from _support import show

show(
    lambda: {}["key"],
    lambda: {}[1, 2],
    lambda: {}[[]],
    lambda: {(1, {}): 0},
    lambda: {}.popitem(),
    lambda: {}.pop(0),
    lambda: dict([1]),
    lambda: dict([(1, 2), (1, 2, 3)]),
    lambda: dict(5),
    lambda: {} | [],
    lambda: {} < {},
    lambda: {}.keys()[0],
)
