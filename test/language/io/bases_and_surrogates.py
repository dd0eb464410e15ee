import io

from _support import show


class Sink(io.IOBase):
    def write(self, text):
        print(repr(text))


print(1, file=Sink())
print(io.IOBase, hasattr(Sink(), "read"), Sink().closed, isinstance(Sink(), io.TextIOBase))
print(isinstance(io.StringIO(), io.IOBase), issubclass(io.TextIOBase, io.IOBase))
show(lambda: print("a\ud800"), lambda: print("\U0001f600"))
