import functools
import inspect


def f(a, b: int = 1, /, c=[], *args: str, d, e: list[int] = None, **more) -> bool:
    pass


class Thing:
    def __init__(self, x, *, y=2):
        pass

    def __call__(self, z):
        pass


signature = inspect.signature(f)
print(signature, repr(signature.parameters["b"]), signature == inspect.signature(f))
for parameter in signature.parameters.values():
    print(parameter.name, parameter.kind, repr(parameter.kind), parameter.default is parameter.empty)
for other in (Thing, Thing(1), Thing(1).__init__, functools.partial(f, 1, 2, c=3), functools.cache(f)):
    print(inspect.signature(other))
