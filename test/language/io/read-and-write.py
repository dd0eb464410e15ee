from io import SEEK_END, StringIO

stream = StringIO("one\ntwo\U0001f600\nthree")
print(repr(stream.readline()), repr(stream.read(4)), stream.tell(), list(stream))
stream.seek(6)
print(stream.write("XYZ"), repr(stream.getvalue()), stream.seek(0, SEEK_END))
print("more", 1, sep="-", file=stream)
print(stream.truncate(3), stream.tell(), repr(stream.read()))
stream.seek(5)
stream.write("!")
print(repr(stream.getvalue()))
