import io

with io.StringIO() as stream:
    print(stream.closed, isinstance(stream, io.TextIOBase))
print(stream.closed)
for attempt in (stream.getvalue, lambda: io.StringIO(1), lambda: io.StringIO().write(b"")):
    try:
        attempt()
    except (TypeError, ValueError) as error:
        print(error)
