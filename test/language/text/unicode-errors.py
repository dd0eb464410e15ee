from _support import show

try:
    "naïve".encode("ascii")
except UnicodeEncodeError as error:
    print(error, error.encoding, error.object, error.start, error.end, error.reason, sep="\n")
show(lambda: b"a\xff".decode(), lambda: b"\xe2\x82".decode(), lambda: str(b"\xff", errors="replace"))
show(lambda: "é".encode("ascii", "xmlcharrefreplace"), lambda: "a".encode("no-such"))
