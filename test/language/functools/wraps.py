import functools


def original(x: int):
    """Documented."""


original.tag = 1


@functools.wraps(original)
def wrapper():
    pass


print(wrapper.__name__, wrapper.__qualname__, wrapper.__doc__, wrapper.__annotations__, wrapper.tag)
print(wrapper.__wrapped__ is original, functools.update_wrapper(lambda: 0, len).__name__)
