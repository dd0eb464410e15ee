from contextlib import contextmanager


@contextmanager
def guard(name):
    print("enter", name)
    try:
        yield name
    except KeyError as error:
        print("swallowed", error)
    finally:
        print("exit", name)


@guard("decorator")
def run(error):
    raise error


for error in (KeyError(1), ValueError(2), StopIteration(3)):
    try:
        run(error)
    except Exception as caught:
        print(caught is error)

for body in (lambda: iter(()), lambda: (x for x in "ab")):
    try:
        with contextmanager(body)() as value:
            print(value)
    except RuntimeError as error:
        print(error)
