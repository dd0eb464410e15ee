import inspect
import sys


def inner():
    frame = sys._getframe()
    caller = inspect.currentframe().f_back
    print(frame.f_code.co_name, frame.f_lineno, caller.f_code.co_name, caller.f_locals["x"])
    print(caller is sys._getframe(1), caller.f_back.f_locals is globals())
    print([entry.function for entry in inspect.stack()], inspect.stack()[0][3])


def outer(x):
    inner()


outer(5)
