from itertools import chain

from _support import show


def returning(value):
    return value
    yield


def stop(value):
    raise StopIteration(value)


class Ended:
    def __iter__(self):
        return self

    def __next__(self):
        raise StopIteration(1, 2)


class Catching(Ended):
    def __next__(self):
        return 0

    def throw(self, *args):
        return args


def relay(source):
    return (yield from source)


for wrap in enumerate, zip, chain, lambda it: map(str, it), lambda it: filter(None, zip(it)):
    show(lambda: next(wrap(returning(5))), lambda: next(wrap(Ended())), lambda: next(relay(wrap(Ended()))))
show(lambda: next(map(stop, [3])), lambda: next(filter(stop, [4])), lambda: next(relay(map(stop, [5]))))

once = map(str, returning(6))
show(lambda: next(once), lambda: next(once))

outer, plain = relay(relay(Catching())), relay([1, 2])
next(outer), next(plain)
show(lambda: outer.throw(123), lambda: outer.throw("a", "b"), lambda: plain.throw(123), lambda: next(plain))
