import sys
from contextlib import AbstractContextManager


def _chain(error, earlier, outer):
    """Makes the context of `error` what it would be if the exits were those of nested `with` statements."""
    while error is not earlier and error.__context__ is not None:
        if error.__context__ is outer:
            error.__context__ = earlier
            return
        error = error.__context__
    if error is not earlier:
        error.__context__ = earlier


class ExitStack(AbstractContextManager):
    def __init__(self):
        self._exits = []

    def enter_context(self, cm):
        cls = type(cm)
        if not (hasattr(cls, "__enter__") and hasattr(cls, "__exit__")):
            name = f"{cls.__module__}.{cls.__qualname__}"
            raise TypeError(f"'{name}' object does not support the context manager protocol")
        result = cls.__enter__(cm)
        self.push(cm)
        return result

    def push(self, exit):
        self._exits.append(exit.__exit__ if hasattr(type(exit), "__exit__") else exit)
        return exit

    def callback(self, callback, /, *args, **kwds):
        def exit(*details):
            callback(*args, **kwds)

        self._exits.append(exit)
        return callback

    def pop_all(self):
        stack = type(self)()
        stack._exits, self._exits = self._exits, []
        return stack

    def close(self):
        self.__exit__(None, None, None)

    def __exit__(self, kind, error, traceback):
        outer = sys.exception()
        details = kind, error, traceback
        while self._exits:
            try:
                if self._exits.pop()(*details):
                    details = None, None, None
            except BaseException as raised:
                if error is not None or details[1] is not None:
                    _chain(raised, details[1], outer)
                details = type(raised), raised, raised.__traceback__
        last = details[1]
        if last is None or last is error:
            return kind is not None and last is None
        context = last.__context__
        try:
            raise last
        finally:
            last.__context__ = context
