from _support import show

print("hello".translate(str.maketrans("el", "ip", "o")), "abc".translate({97: "AA", 98: None}))
show(lambda: str.maketrans("ab", "c"), lambda: "a".translate({97: 1.5}))
