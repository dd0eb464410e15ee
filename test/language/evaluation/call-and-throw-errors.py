def f(*args, **keywords):
    return args, keywords


def paused():
    generator = (n for n in [1, 2])
    next(generator)
    return generator


class Closed:
    __contains__ = None


class Pair(tuple):
    def __init__(self, items, label):
        self.label = label


class Stops:
    def __getitem__(self, index):
        if index == 2:
            raise StopIteration
        return index


for attempt in [
    lambda: f(*1),
    lambda: f(0, *1),
    lambda: f(**1),
    lambda: f(a=1, **{"a": 2}),
    lambda: paused().throw(1),
    lambda: paused().throw(KeyError("given")),
    lambda: 1 in Closed(),
    lambda: Pair([1], label="x").label,
    lambda: list(Stops()),
    lambda: [].sort(1),
]:
    try:
        print(attempt())
    except Exception as error:
        print(repr(error))
