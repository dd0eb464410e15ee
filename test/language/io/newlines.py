from io import StringIO

for newline in (None, "", "\n", "\r", "\r\n"):
    print(StringIO("a\nb\r\nc\rd", newline=newline).readlines())
