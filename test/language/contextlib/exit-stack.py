from contextlib import ExitStack, suppress


def fail(error):
    raise error


with ExitStack() as stack:
    stack.callback(print, "last")
    stack.enter_context(suppress(KeyError))
    stack.callback(print, "first")
    raise KeyError
try:
    with ExitStack() as stack:
        stack.callback(fail, ValueError("outer"))
        stack.callback(fail, KeyError("inner"))
        1 / 0
except ValueError as error:
    print(repr(error), repr(error.__context__), repr(error.__context__.__context__))
