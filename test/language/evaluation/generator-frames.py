def inner():
    yield 1
    raise KeyError


def outer(start):
    total = start + 1
    yield [total for _ in "ab"]
    try:
        yield from inner()
    except KeyError:
        yield 2


generator = outer(5)
print(dict(generator.gi_frame.f_locals), generator.gi_frame.f_back, generator.gi_frame.f_code.co_name)
for value in generator:
    source = generator.gi_yieldfrom
    print(value, dict(generator.gi_frame.f_locals), source and source.__name__)
print(generator.gi_frame, generator.gi_yieldfrom)


class Catcher:
    def __iter__(self):
        return self

    def __next__(self):
        return 0

    def throw(self, *args):
        return args


def passing():
    yield from Catcher()


generator = passing()
next(generator)
print(generator.throw(KeyError), generator.throw(KeyError(1)))
