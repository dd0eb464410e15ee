from _support import show

print(" a  b ".split(), " a  b ".split(" "), " a b c ".split(None, 1), "a,b,c".rsplit(",", maxsplit=1))
print("a\r\nb\x0bc\n".splitlines(), "a=b=c".rpartition("="), "-".join("abc"), "".join({"k": 1}))
show(lambda: "a".split(""), lambda: ",".join(["a", 1]), lambda: ",".join(1))
