import builtins

from _support import show

usual_build = builtins.__build_class__


def logged_build(body, name, *bases, **keywords):
    print("building", name, body.__name__, bases, keywords)
    try:
        return usual_build(body, name, *bases, **keywords)
    except KeyError:
        return "failed"


builtins.__build_class__ = logged_build


def make(size):
    class Box(dict, metaclass=type):
        width = size

        def kind(self):
            return __class__.__name__

    return Box


class Broken:
    raise KeyError


print(make(3).width, make(4)().kind(), Broken)
builtins.__build_class__ = usual_build
show(lambda: usual_build(lambda: None, "Bare", int).__mro__, lambda: usual_build(1, "A"))
show(lambda: exec("class A: pass", {"__builtins__": {}}), lambda: __import__("math.inner"))


class Anything:
    def __getattr__(self, name):
        return name.upper()


def fake_import(name, scope, names, members, level):
    print("importing", repr(name), scope is globals(), names is None, members, level)
    return Anything()


def inside():
    import first.second as leaf

    return leaf


usual_import, builtins.__import__ = builtins.__import__, fake_import
import one.two
from ..up import left, right as other

print(one.three, left, other, inside())
builtins.__import__ = usual_import
