import functools
import inspect
import sys
import time
from contextlib import contextmanager, redirect_stdout
from io import StringIO


def typechecked(func):
    signature = inspect.signature(func)

    @functools.wraps(func)
    def wrapper(*args, **kwargs):
        bound = signature.bind(*args, **kwargs)
        bound.apply_defaults()
        for name, value in bound.arguments.items():
            expected = signature.parameters[name].annotation
            if expected is not inspect.Parameter.empty and not isinstance(value, expected):
                raise TypeError(f"{name} must be {expected.__name__}, got {type(value).__name__}")
        return func(*bound.args, **bound.kwargs)

    return wrapper


def retry(func=None, *, times=3, on=(Exception,)):
    if func is None:
        return functools.partial(retry, times=times, on=on)

    @functools.wraps(func)
    def wrapper(*args, **kwargs):
        for attempt in range(1, times + 1):
            try:
                return func(*args, **kwargs)
            except on:
                kind, error, traceback = sys.exc_info()
                print(f"attempt {attempt}: {kind.__name__}: {error} (line {traceback.tb_lineno})")
        raise RuntimeError(f"{func.__qualname__} gave up")

    return wrapper


class CountCalls:
    def __init__(self, func):
        functools.update_wrapper(self, func)
        self.calls = 0

    def __call__(self, *args, **kwargs):
        self.calls += 1
        return self.__wrapped__(*args, **kwargs)

    def __get__(self, instance, owner):
        return self if instance is None else functools.partial(self, instance)


@contextmanager
def timed(label):
    start = time.perf_counter()
    try:
        yield
    finally:
        print(label, "took under a minute:", time.perf_counter() - start < 60)


@CountCalls
@typechecked
def repeat(text: str, times: int = 2, *, sep: str = " ") -> str:
    """Repeat the text."""
    return sep.join([text] * times)


answers = iter([KeyError("a"), ValueError("b"), 42])


@retry(on=(KeyError, ValueError))
def flaky():
    answer = next(answers)
    if isinstance(answer, Exception):
        raise answer
    return answer


with timed("block"), redirect_stdout(StringIO()) as captured:
    print(repeat("hi"), repeat("yo", sep="-", times=3))
print(captured.getvalue().upper(), end="")
try:
    repeat("x", "3")
except TypeError as error:
    print(error)
print(repeat.calls, repeat.__name__, inspect.getdoc(repeat), inspect.signature(repeat))
print(flaky())
compose = lambda *steps: functools.reduce(lambda f, g: lambda x: g(f(x)), steps)
print(compose(str.strip, str.title, functools.partial(repeat, times=2))("  ab "))
