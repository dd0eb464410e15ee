from _support import show

data = bytes([104, 105, 255])
print(data, data[0], data[1:], list(data), 105 in data, data.upper(), data.hex(":"), bytes.fromhex("61 62"))
print(bytes(2), bytes("é", "utf-8"), b"%d %s" % (1, b"x"), b",".join([b"a", b"b"]), b"a" == "a", str(b"a"))
show(lambda: bytes([256]), lambda: bytes("a"), lambda: b"a" + "a", lambda: b"a".split("a"), lambda: data[3])
