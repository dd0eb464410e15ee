import copy
import io


class Shouting(io.StringIO):
    def write(self, text):
        return super().write(text.upper())


class Lines(io.TextIOBase):
    def write(self, text):
        print(repr(text))


stream = Shouting()
print("quiet", file=stream)
twin = copy.deepcopy(stream)
twin.writelines(["a", "b"])
print(repr(stream.getvalue()), repr(twin.getvalue()))
with Lines() as lines:
    print(1, 2, file=lines)
print(lines.closed)
