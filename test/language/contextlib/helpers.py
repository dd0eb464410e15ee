import contextlib
import io

with contextlib.suppress(KeyError), contextlib.nullcontext(1) as one:
    {}[one]
with contextlib.closing(io.StringIO()) as stream:
    with contextlib.redirect_stdout(stream):
        print("caught")
    print(repr(stream.getvalue()))
print(stream.closed, isinstance(stream, contextlib.AbstractContextManager))
