from _support import show


def steps():
    yield 1
    received = yield
    yield from [received]


walk = steps()
print(walk.gi_frame.f_lineno, [walk.gi_frame.f_lineno for _ in walk], walk.gi_frame)

walk = steps()
walk.__name__, walk.__qualname__ = "short", "long"
print(walk.__name__, repr(walk).split()[2], steps().__name__)
show(lambda: setattr(walk, "__name__", 1), lambda: walk.throw(ValueError, None, 1))
