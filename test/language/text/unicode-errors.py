from _attempt import attempt

try:
    "naïve".encode("ascii")
except UnicodeEncodeError as error:
    print(error, error.encoding, error.object, error.start, error.end, error.reason, sep="\n")
attempt(lambda: b"a\xff".decode(), lambda: b"\xe2\x82".decode(), lambda: str(b"\xff", errors="replace"))
attempt(lambda: "é".encode("ascii", "xmlcharrefreplace"), lambda: "a".encode("no-such"))
