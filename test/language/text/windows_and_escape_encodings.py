from _support import show

text = bytes(range(256)).decode("cp1252", "replace")
print(ascii(text[120:170]), text.encode("windows-1252", "replace")[120:170])
show(lambda: "a→b".encode("cp1252"), lambda: b"a\x81".decode("cp1252"))

print("é\n\t\\'\"\x07€😀".encode("unicode_escape"))
for data in rb"a\n\x41\u20ac\U0001f600\101\0\\\'", b"\xe9", rb"\x4g", b"a\\", rb"\U00110000":
    show(lambda: data.decode("unicode-escape"))
