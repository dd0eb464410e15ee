import inspect


def outer(x):
    def numbers():
        """First.

        Second.
        """
        yield x + len(inspect.__name__)

    return numbers


numbers = outer(1)
tests = (inspect.isfunction, inspect.isclass, inspect.isbuiltin, inspect.isgeneratorfunction, inspect.isroutine)
for value in (numbers, int, len):
    print([test(value) for test in tests])
generator = numbers()
for _ in range(3):
    print(inspect.getgeneratorstate(generator), next(generator, None))
print(repr(inspect.getdoc(numbers)), inspect.getclosurevars(numbers).nonlocals)
print(inspect.getsource(numbers))
