import copy
import inspect


def report(a, *rest, key=None):
    b = 2
    frame = inspect.currentframe()
    print(inspect.getargvalues(frame)[:3], inspect.getframeinfo(frame)[1:], frame.f_locals["b"])


def counter(start):
    step = 1
    yield start + step


class Lazy:
    @property
    def value(self):
        raise RuntimeError


report(1)
generator = counter(5)
next(generator)
print(inspect.getgeneratorlocals(generator), inspect.getsourcelines(counter))
print(type(inspect.getattr_static(Lazy(), "value")), inspect.getattr_static(Lazy, "other", None))
print(copy.deepcopy(inspect.signature(report)))
